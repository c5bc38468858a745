using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Tests.Models.Books;

public class GainSharingTests
{
    private static Outcome Baseline(params double[] totals) => new([.. totals.Select((total, i) => new Account($"P{i}", new() { ["all"] = total }, []))]);

    // The glove game: one left glove and two right ones, and a pair is worth 1. Its Shapley value is (2/3, 1/6, 1/6).
    [Fact]
    public void The_Shapley_value_of_the_glove_game_is_not_in_its_core()
    {
        var game = new Coalitions(Hub: 1, [0, 1, 1, 1]);
        var shares = GainSharing.Shares(GainSharing.Shapley, Baseline(0, 0, 0) with { Coalitions = game });

        Assert.Equal([1 / 6.0, 2 / 3.0, 1 / 6.0], shares, (left, right) => Math.Abs(left - right) < 1e-12);
        Assert.Equal([[0, 1], [1, 2]], GainSharing.BetterAlone(game, shares, 1e-9).Select(group => group.Members).OrderBy(members => members[0]));
        Assert.Empty(GainSharing.BetterAlone(game, [0, 1, 0], 1e-9));
    }

    [Theory]
    [InlineData(GainSharing.Equal, 8, -8)]
    [InlineData(GainSharing.Proportional, 6, -6)]
    public void Payments_turn_the_gains_into_the_shares(string rule, double first, double second) =>
        Assert.Equal([first, second], GainSharing.Payments(GainSharing.Shares(rule, Baseline(100, -300)), [-4, 12]));

    [Fact]
    public void A_ledger_refuses_money_that_vanishes()
    {
        var ledger = new Ledger(Goal.Profit, ["A", "B"], 1e-6);
        ledger.Pay("A", "goods", 10);
        ledger.Receive("B", "goods", 9);
        Assert.Contains("paid each other 10 but received 9", Assert.Throws<BooksException>(ledger.Close).Message);
    }
}
