using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Sawmill;

public static class SawmillService
{
    public static AgentServiceDefinition Definition { get; } = new(Services.Sawmill, typeof(SawmillService).Assembly);
}
