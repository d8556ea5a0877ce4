namespace AoBci.Web.Stimuli;

internal interface IStimulusLibrary
{
    Task<IReadOnlyList<LibraryStimulus>> ListAsync();

    /// <summary>Takes in a pack from another server. One that is here already keeps its name, and its file is renewed.</summary>
    /// <returns>The name that it has here.</returns>
    /// <exception cref="Core.InputException">It is no pack, or the name is empty or taken.</exception>
    Task<string> ImportAsync(string name, Upload file);

    /// <exception cref="Core.InputException">The name is empty or taken.</exception>
    Task RenameAsync(string hash, string name);

    /// <exception cref="Core.InputException">A version of a protocol uses it.</exception>
    Task DeleteAsync(string hash);
}
