using AoBci.Agent.Sources;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Sources;

public sealed class ReconnectingSourceTests : IDisposable
{
    private readonly VirtualClock _clock = new();
    private readonly FakeNetwork _network = new();
    private readonly HashSet<int> _heard = [];
    private readonly FakeNetwork.Sender _ours;
    private readonly ISource _source;

    public ReconnectingSourceTests()
    {
        _ours = _network.Start();
        _source = _network.Open(_ours.Offer, streamId: 1, new SourceContext(_clock, 0, Seed: 1, MainsHz: 50));
    }

    public void Dispose()
    {
        _source.Dispose();
        _network.Dispose();
    }

    [Fact]
    public void ARestartIsRejoinedWhileTheOldStreamIsStillListed()
    {
        _ours.Stop(staysListed: true);
        var restarted = _network.Start();

        PollUntilHeard(restarted);

        Assert.False(_source.IsLost);
        Assert.Null(_source.Mismatch);
    }

    [Fact]
    public void AnotherRoomsAmplifierIsNeverJoined()
    {
        _ours.Stop();
        var other = _network.Start(host: "room-2");

        PollFor(seconds: 30);

        Assert.Equal(0, other.Connections);
        Assert.Contains("it comes from the computer room-2, not room-1", _source.Mismatch);
        PollUntilHeard(_network.Start());
        Assert.Null(_source.Mismatch);
    }

    [Fact]
    public void ATwinOnTheSameComputerThatStreamedBesideOursIsNeverJoined()
    {
        var twin = _network.Start();
        PollFor(seconds: 1);
        _ours.Stop();

        PollFor(seconds: 30);

        Assert.Equal(0, twin.Connections);
        Assert.Contains("it was there beside this one", _source.Mismatch);
    }

    [Fact]
    public void ATwinIsNotJoinedWhileOursIsOnlySilent()
    {
        _ours.IsSilent = true;
        PollFor(seconds: 3);
        var twin = _network.Start();

        PollUntil(() => _ours.Connections > 2);

        Assert.Equal(0, twin.Connections);
    }

    [Fact]
    public void OfTwoThatCouldBeOursNeitherIsJoined()
    {
        _ours.Stop();
        FakeNetwork.Sender[] twins = [_network.Start(), _network.Start()];

        PollFor(seconds: 30);

        Assert.All(twins, twin => Assert.Equal(0, twin.Connections));
        Assert.Contains("Several streams", _source.Mismatch);
    }

    [Fact]
    public void TheWatchdogReplacesAConnectionThatDiedWithoutClosing()
    {
        _ours.DropConnections();

        PollUntilHeard(_ours);

        Assert.Equal(2, _ours.Connections);
    }

    [Fact]
    public void PollingDoesNotWaitForASenderThatIsSlowToAnswer()
    {
        var answer = new TaskCompletionSource();
        _ours.Stop();
        var restarted = _network.Start();
        restarted.Answer = answer.Task;

        PollFor(seconds: 5);

        Assert.True(_source.IsLost);
        answer.SetResult();
        PollUntilHeard(restarted);
    }

    private void Poll()
    {
        _clock.WaitUntil(_clock.Now + 0.25);
        _source.Poll(chunk => _heard.Add((int)((XdfChunk.Numbers)chunk).Values[0]));

        // Connecting happens on another thread.
        Thread.Sleep(1);
    }

    private void PollFor(double seconds)
    {
        var end = _clock.Now + seconds;
        PollUntil(() => _clock.Now >= end);
    }

    private void PollUntilHeard(FakeNetwork.Sender sender) => PollUntil(() => _heard.Contains(sender.Number));

    private void PollUntil(Func<bool> holds)
    {
        while (!holds())
        {
            Assert.True(_clock.Now < 2000, "It never happened.");
            Poll();
        }
    }
}
