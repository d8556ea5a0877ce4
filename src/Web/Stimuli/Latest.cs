using AoBci.Core;

namespace AoBci.Web.Stimuli;

/// <summary>Something slow that a component shows. One load runs at a time, and of those asked for meanwhile only the last follows.</summary>
internal sealed class Latest<T>
    where T : class?
{
    private (object Key, Func<Task<T>> Load)? _wanted;

    /// <summary>The last that was loaded, which stays while the next is on its way.</summary>
    public T? Value { get; private set; }

    public string? Problem { get; private set; }

    public bool IsLoading { get; private set; }

    public async Task LoadAsync(object key, Func<Task<T>> load)
    {
        var loaded = _wanted?.Key;
        _wanted = (key, load);
        if (IsLoading)
        {
            return;
        }

        for (IsLoading = true; !Equals(loaded, _wanted.Value.Key);)
        {
            loaded = _wanted.Value.Key;
            try
            {
                (Value, Problem) = (await _wanted.Value.Load(), null);
            }
            catch (InputException fault)
            {
                (Value, Problem) = (null, fault.Message);
            }
        }

        IsLoading = false;
    }
}
