using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Buyer;

public static class BuyerService
{
    public static AgentServiceDefinition Definition { get; } = new(Services.Buyer, typeof(BuyerService).Assembly);
}
