namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>The goal of a proof that has no plans of its own to improve, such as that of a stretch.</summary>
internal sealed record FixedGoal(double Cost) : IProofGoal
{
    public double Target => Cost;

    public void Learn(VolumeAlgorithm relaxed, bool isRoot)
    {
    }
}
