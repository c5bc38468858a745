using System.Collections.Concurrent;
using System.Text.Json;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.ChipSupply;

public class ChipProtocolTests
{
    private const string AllPolicies = "policies=[sawmill-led, paper-mill-led, stability-contract, negotiated, centralized-rolling, centralized]";

    private static readonly string CoteNord = Repository.CoteNord;

    [Fact]
    public Task Shuffled_and_repeated_delivery_changes_no_number() =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(CoteNord, "periods=12", "replications=3", "paper_mill.paper_demand.mean=9", AllPolicies));

    [Fact]
    public async Task No_sawmill_receives_another_party_s_costs_or_demand()
    {
        string[] secrets =
        [
            "sawmills.S1.wood_cost=105.7131", "sawmills.S1.lumber_price=142.7132", "sawmills.S1.lumber_demand=31.7133", "sawmills.S1.chip_price=56.7134",
            "sawmills.S1.lumber_holding_cost=0.7135", "sawmills.S1.chip_holding_cost=0.7136", "paper_mill.paper_price=250.7141",
            "paper_mill.production_cost=156.7142", "paper_mill.paper_demand=49.7143", "paper_mill.paper_holding_cost=0.7144", "paper_mill.chip_holding_cost=0.7145",
        ];
        var received = new ConcurrentBag<(string Party, string Json)>();
        await using var chain = new Chain();
        chain.Bus.Interceptor = (parcel, transmit) =>
        {
            received.Add((parcel.To.Party, JsonSerializer.Serialize(parcel, Wire.Json)));
            return transmit(parcel);
        };

        await chain.Run(Chain.Request(CoteNord, [.. secrets, "periods=5", AllPolicies]));

        foreach (var secret in secrets)
        {
            var knowers = received.Where(parcel => parcel.Json.Contains(secret.Split('=')[1])).Select(parcel => parcel.Party).ToHashSet();
            var owner = secret.StartsWith("paper", StringComparison.Ordinal) ? "P" : "S1";
            Assert.Contains(owner, knowers);
            Assert.Empty(knowers.Except([owner, "P", "coordinator"]));
        }
    }

    [Fact]
    public async Task Demand_beyond_the_window_changes_no_decision()
    {
        Task<Played> With(int last) => Chain.Play(
            CoteNord, "periods=6", "horizon=3", "policies=[paper-mill-led, negotiated, centralized-rolling]",
            $"paper_mill.paper_demand=[5, 5, 5, 5, 5, {last}]", $"sawmills.S3.lumber_demand=[30, 30, 30, 30, 30, {last}]");
        var (low, high) = (await With(1), await With(900));

        foreach (var policy in low.Results.Points[0].Policies.Select(result => result.Policy))
        {
            Assert.Equal(low.Plan(policy, "S3", "wood")[..3], high.Plan(policy, "S3", "wood")[..3]);
            Assert.Equal(low.Plan(policy, "P", "paper_made")[..3], high.Plan(policy, "P", "paper_made")[..3]);
            Assert.NotEqual(low.Plan(policy, "S3", "wood")[3], high.Plan(policy, "S3", "wood")[3]);
        }
    }

    [Fact]
    public async Task The_contract_is_designed_proposed_and_accepted_by_messages()
    {
        var played = await Chain.Play(CoteNord, "periods=1", "policies=[stability-contract]");
        Assert.Equal(
            ["BriefSawmill", "DiscloseForContract", "ContractDataDisclosed", "ProposeContract", "ContractAccepted", "PlaceOrders", "ChipsDelivered", "SawmillReport"],
            played.Messages.Where(message => message.GetProperty("from").GetString() == "S1" || message.GetProperty("to").GetString() == "S1")
                .Select(message => message.GetProperty("kind").GetString()!["ChipSupply.".Length..]));
        Assert.Contains(played.Results.Disclosures, told => (told.Party, told.From) == ("P", "S1") && told.What.Contains("wood cost"));
    }
}
