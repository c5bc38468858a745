namespace SupplyChainAgents.Cli.Output;

/// <summary>What is printed besides the answer and the comparison.</summary>
internal sealed record PrintOptions(bool Breakdown, bool Disclosures, bool SolverDetail);
