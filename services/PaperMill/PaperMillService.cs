using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.PaperMill;

public static class PaperMillService
{
    public static AgentServiceDefinition Definition { get; } = new(Services.PaperMill, typeof(PaperMillService).Assembly);
}
