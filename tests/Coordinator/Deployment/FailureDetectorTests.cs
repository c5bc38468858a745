using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Deployment;

namespace SupplyChainAgents.Tests.Coordinator.Deployment;

/// <summary>Heartbeats every 2 s against the limit of 60 s, on a clock that the test moves.</summary>
public sealed class FailureDetectorTests
{
    private static readonly RunAttempt Run = new("a1", 1);
    private static readonly Address[] Cast = [new("P", "paper-mill"), new("S1", "sawmill"), new("S2", "sawmill"), new("S3", "sawmill.S3")];
    private static readonly Heartbeat Alive = new([]);
    private static readonly Heartbeat Working = new([Run]);

    private readonly FailureDetector _detector = new(TimeSpan.FromSeconds(60), TimeSpan.FromSeconds(2));
    private int _seconds;

    [Theory]
    [InlineData("sawmill", "S1 and S2 fell silent: the service sawmill has not been heard from for 60 s.")]
    [InlineData("sawmill.S3", "S3 fell silent: the service sawmill.S3 has not been heard from for 60 s.")]
    public void A_silent_service_fails_the_run_at_the_limit_though_the_others_work(string silent, string cause)
    {
        Assert.Null(Watch(100, _ => Working));
        Assert.Equal((60, cause), Watch(1000, service => service == silent ? null : Working));
    }

    [Fact]
    public void A_new_run_gives_a_service_that_was_never_heard_the_whole_limit()
    {
        for (; _seconds < 500; _seconds += 2)
            _detector.Tick([], TimeSpan.FromSeconds(_seconds));
        Assert.Equal(62, Watch(1000, service => service == "paper-mill" ? null : Working)?.After);
    }

    [Fact]
    public void A_solve_of_a_day_fails_nothing() => Assert.Null(Watch(86_400, service => service == "sawmill" ? Working : Alive));

    [Theory]
    [InlineData("sawmill")]
    [InlineData("coordinator")]
    public void A_run_may_wait_behind_the_solves_of_others(string full) =>
        Assert.Null(Watch(3600, service => service == full ? new([new("other", 1)]) { Full = true } : Alive));

    [Fact]
    public void Work_on_other_runs_and_a_full_service_outside_the_cast_do_not_excuse_a_stall() =>
        Assert.Equal(62, Watch(3600, service => new([new("other", 1), Run with { Attempt = 0 }]) { Full = service == "vendor" })?.After);

    [Theory]
    [InlineData(20, 2 + 22 + 60)]
    [InlineData(86_400, 2 + 30 + 60)]
    public void After_an_outage_the_wait_starts_again_with_time_to_reconnect(int outage, int after)
    {
        Assert.Null(Watch(58, _ => null));
        _seconds += outage;
        Assert.Equal(after, Watch(1000, _ => null)?.After);
    }

    [Fact]
    public void A_service_without_its_database_gets_ten_times_as_long_and_its_trouble_is_named() => Assert.Equal(
        (602, "P cannot go on: for 600 s the service paper-mill has said that it cannot use its database."),
        Watch(3600, service => service == "paper-mill" ? Alive with { Trouble = "it cannot use its database" } : Alive));

    [Theory]
    [InlineData("P:S3 S1:P S2:P", "S3 did not answer for 60 s, though the service sawmill.S3 is alive and has room.")]
    [InlineData("S1:P S2:P", "P did not answer for 60 s, though the service paper-mill is alive and has room.")]
    [InlineData("P: S1: coordinator:S2", "S2 did not answer for 60 s, though the service sawmill is alive and has room.")]
    [InlineData("P:S1 S1:P", "P and S1 waited for 60 s for a message that nobody is working on.")]
    public void A_stall_is_blamed_on_whoever_is_waited_for_and_waits_for_nobody(string waits, string cause)
    {
        var idle = waits.Split(' ').Select(wait => wait.Split(':')).Select(pair => new IdleParty(Run.Run, 1, pair[0], pair[1] == "" ? [] : [pair[1]]));
        if (!waits.Contains("coordinator"))
            idle = idle.Append(new(Run.Run, 1, "coordinator", ["P", "S1", "S2", "S3"]));
        Heartbeat Of(string service) => Alive with { Idle = [.. idle.Where(party => Cast.Append(Address.Coordinator).Contains(new(party.Party, service)))] };

        Assert.Equal(cause, Watch(1000, Of)?.Cause);
    }

    /// <summary>The first cause of failure within so many seconds, and when it came. A service for which there is no heartbeat is silent.</summary>
    private (int After, string Cause)? Watch(int seconds, Func<string, Heartbeat?> heartbeatOf)
    {
        for (var after = 2; after <= seconds; after += 2)
        {
            var now = TimeSpan.FromSeconds(_seconds += 2);
            foreach (var service in (string[])["paper-mill", "sawmill", "sawmill.S3", "vendor", "coordinator"])
            {
                if (heartbeatOf(service) is { } heartbeat)
                    _detector.Hear(service, heartbeat, now);
            }
            _detector.Tick([Run], now);
            if (_detector.CauseOfFailure(Run, Cast) is { } cause)
                return (after, cause);
        }
        return null;
    }
}
