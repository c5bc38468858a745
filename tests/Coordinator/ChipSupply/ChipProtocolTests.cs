using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.ChipSupply;

public class ChipProtocolTests
{
    private static readonly string CoteNord = Repository.Read("examples/cote-nord.yaml");

    [Fact]
    public Task Shuffled_and_repeated_delivery_changes_no_number() =>
        Chain.AssertDeliveryChangesNothing(Chain.Request(CoteNord, "periods=14", "replications=3", "paper_mill.paper_demand.mean=9"));
}
