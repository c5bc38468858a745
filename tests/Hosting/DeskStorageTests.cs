using System.Text;
using System.Text.Json;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Desks;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Hosting;

public class DeskStorageTests
{
    private static readonly DeskUpdate Nothing = new(0, null, [], []);

    [Theory]
    [InlineData("chip-supply", "stability-contract", "horizon=2")]
    [InlineData("chip-supply", "sawmill-led", "horizon=2")]
    [InlineData("chip-supply", "negotiated", "horizon=2")]
    [InlineData("lot-sizing", "independent", "horizon=2", "buyers.*.demand=40")]
    [InlineData("production-distribution", "make-to-order", "horizon=5")]
    [InlineData("production-distribution", "regular-replenishment", "horizon=5", "plan_interval=2")]
    [InlineData("production-distribution", "vmi", "horizon=5")]
    [InlineData("replenishment", "vmi", "warm_up=0", "periods_per_year=4")]
    [InlineData("replenishment", "cpfr", "warm_up=0", "periods_per_year=4")]
    [Trait("Speed", "Slow")]
    public async Task A_step_stores_no_more_in_a_long_run_than_in_a_short_one(string model, string policy, params string[] set)
    {
        var inShort = await TypicalStep(model, [.. set, $"policies=[{policy}]", "periods=15"]);
        var inLong = await TypicalStep(model, [.. set, $"policies=[{policy}]", "periods=90"]);

        Assert.All(inShort, party => Assert.InRange(inLong[party.Key], 1, 1.3 * party.Value));
    }

    [Fact]
    public void Fixed_values_and_entries_are_stored_once_and_a_new_replica_reads_them_all()
    {
        var copy = new DeskCopy();
        var first = Commit(copy, Nothing, _ => new([111.5], [222.5], 1));
        var second = Commit(copy, Nothing with { Version = 1 }, state => state!.With(333.5));

        Assert.Equal("""{"0":[111.5],"1":[222.5]}""", Text(first.Additions));
        Assert.Equal("""{"1":[333.5]}""", Text(second.Additions));
        Assert.DoesNotContain(".5", Text(second.Changing));
        var read = StateOf(new DeskCopy().Open(new(2, second.Changing, [first.Additions, second.Additions], [])));
        Assert.Equal([111.5], read.Limits);
        Assert.Equal([222.5, 333.5], read.Sales);
        Assert.Equal(2, read.Period);
    }

    [Fact]
    public void A_step_that_lost_its_commit_leaves_no_entry_behind()
    {
        var copy = new DeskCopy();
        var first = Commit(copy, Nothing, _ => new([1], [10], 1));
        var lost = copy.Open(Nothing with { Version = 1 });
        StateOf(lost).With(99);
        copy.ChangeOf(lost, null!);
        var winner = Commit(new(), new(1, first.Changing, [first.Additions], []), state => state!.With(20));

        Assert.Equal([10, 20], StateOf(copy.Open(new(2, winner.Changing, [winner.Additions], []))).Sales);
    }

    [Fact]
    public void A_history_that_lacks_a_step_is_refused()
    {
        var copy = new DeskCopy();
        var first = Commit(copy, Nothing, _ => new([1], [10], 1));
        var second = Commit(copy, Nothing with { Version = 1 }, state => state!.With(20));

        var error = Assert.Throws<InvalidDataException>(() => StateOf(new DeskCopy().Open(new(2, second.Changing, [first.Additions], []))));
        Assert.Contains("1 entries in place of 2", error.Message);
    }

    private static async Task<Dictionary<string, int>> TypicalStep(string model, string[] set)
    {
        var desks = new StoredDesks(seed: 1);
        await using var chain = new Chain(desks);
        await chain.Run(Chain.Request(ModelFormat.All.Single(format => format.Name == model).Starter, set) with { Detail = 0 });
        // The upper quartile, because a step that only files its parcel is small in any case.
        return desks.BytesWritten.Where(party => party.Key != "coordinator")
            .ToDictionary(party => party.Key, party => party.Value.Order().ElementAt(party.Value.Count * 3 / 4));
    }

    private static DeskChange Commit(DeskCopy copy, DeskUpdate update, Func<Shop?, Shop> step)
    {
        var desk = copy.Open(update);
        desk.Plays[0] = new() { State = step(desk.Plays.Count > 0 ? StateOf(desk) : null) };
        var change = copy.ChangeOf(desk, null!);
        copy.Confirm(desk);
        return change;
    }

    private static Shop StateOf(Desk desk) => desk.Plays[0].State as Shop ?? DeskJson.ReadState<Shop>((JsonElement)desk.Plays[0].State!, desk.Archive);

    private static string Text(byte[]? stored) => Encoding.UTF8.GetString(Packed.Unpack(stored!));

    private sealed record Shop([property: Fixed] double[] Limits, Journal<double> Sales, int Period)
    {
        public Shop With(double sold)
        {
            Sales.Add(sold);
            return this with { Period = Period + 1 };
        }
    }
}
