using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Vendor;

public static class VendorService
{
    public static AgentServiceDefinition Definition { get; } = new(Services.Vendor, typeof(VendorService).Assembly);
}
