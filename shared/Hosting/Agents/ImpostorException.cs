namespace SupplyChainAgents.Hosting.Agents;

/// <summary>A parcel comes from somebody who has no right to send it. It is set aside, and the run that it names goes on.</summary>
public sealed class ImpostorException(string message) : Exception(message);
