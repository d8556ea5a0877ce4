namespace AoBci.Agent.Sessions;

/// <summary>Threads that each repeat one step until the session ends.</summary>
internal sealed class Workers(SessionControl control)
{
    private readonly List<Thread> _threads = [];

    /// <param name="atEnd">Runs on the same thread as soon as the session ends, even if the step has failed.</param>
    public void Repeat(string name, Action step, Action? atEnd = null)
    {
        var thread = new Thread(() => Run(step, atEnd)) { Name = name, IsBackground = true };
        _threads.Add(thread);
        thread.Start();
    }

    public void Repeat(string name, ManualResetEventSlim posted, TimeSpan atLatest, Action step, Action? atEnd = null)
    {
        void WaitAndStep()
        {
            posted.Wait(atLatest);
            posted.Reset();
            step();
        }

        Repeat(name, WaitAndStep, atEnd);
    }

    public void Join() => _threads.ForEach(thread => thread.Join());

    private void Run(Action step, Action? atEnd)
    {
        control.Guard(() =>
        {
            while (control.Ending is null)
            {
                step();
            }
        });
        control.Guard(() => atEnd?.Invoke());
    }
}
