using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Stimuli;

namespace AoBci.Server.Stimuli;

/// <summary>The library as an account may use it. It serves the whole server, and is not divided by study.</summary>
internal sealed class GuardedLibrary(Guard guard, StimulusLibrary library) : IStimulusLibrary
{
    public async Task<IReadOnlyList<LibraryStimulus>> ListAsync()
    {
        await guard.RequireAsync(Deed.SeeRecords);
        return await library.ListAsync();
    }

    public async Task<string> ImportAsync(string name, Upload file)
    {
        await using var work = await guard.ReadAsync(Deed.EditProtocols);
        return await library.ImportAsync(name, file, work.Who);
    }

    public async Task RenameAsync(string hash, string name)
    {
        await using var work = await guard.ReadAsync(Deed.EditProtocols);
        await library.RenameAsync(hash, name, work.Who);
    }

    public async Task DeleteAsync(string hash)
    {
        await using var work = await guard.ReadAsync(Deed.EditProtocols);
        await library.DeleteAsync(hash, work.Who);
    }
}
