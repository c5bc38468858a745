namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>How far one solve of a vendor's program goes. It counts nodes and not seconds, so it stops at the same point on every machine.</summary>
/// <param name="WantedGap">The user's.</param>
/// <param name="Variables">Of the whole program.</param>
internal sealed record BranchingBudget(double WantedGap, int Variables)
{
    /// <summary>Nodes × variables × gap that an ordinary branching may spend.</summary>
    private const double Work = 1e4;

    /// <summary>Whoever asks for a smaller gap than this is taken to have time.</summary>
    private const double UsualGap = 0.01;

    /// <summary>A gap of this many times the wanted one is wide.</summary>
    private const double Wide = 5;

    /// <summary>
    /// In variables. A small program's optimum costs little more than a gap does, and a middling one's first nodes take about a second.
    /// A large one's first node alone can outlast the time limit.
    /// </summary>
    private const int Small = 600, Middling = 1400, Large = 6000;

    /// <summary>Spend little, and that only on a wide gap. A run that keeps missing its gap would otherwise spend all of it in vain, day after day.</summary>
    public bool IsShort { get; init; }

    /// <summary>Stop at the wanted gap even if the program is small.</summary>
    public bool AcceptsGap { get; init; }

    /// <summary>
    /// Where to stop; the work allowed still follows from the wanted gap. Plans within a gap meet surprises differently, which can move
    /// a run's total by far more than the gap, so a small program is solved to the end.
    /// </summary>
    public double TargetGap => Variables <= Small && !AcceptsGap ? 0 : WantedGap;

    /// <summary>Whether every stage is tried, however little the last one achieved.</summary>
    public bool IsThorough => Variables <= Small || WantedGap < UsualGap;

    public bool IsTooLargeToBranch => !IsThorough && Variables > Large;

    public bool AllowsBranching(double gap) => gap > TargetGap && (!IsShort || Variables <= Small || IsWideAndCheap(gap));

    /// <summary>Under a fixed schedule a program is far easier, so a wide gap is worth it in one of twice the size.</summary>
    public bool AllowsBranchingOnTrucks(double gap) => gap > TargetGap && (!IsTooLargeToBranch || (gap > Wide * WantedGap && Variables <= 2 * Large));

    public bool IsWideAndCheap(double gap) => gap > Wide * WantedGap && Variables <= Middling;

    /// <summary>Null for no limit.</summary>
    /// <param name="variables">Of the program that is branched on.</param>
    /// <param name="share">Of an ordinary branching's work.</param>
    public long? Nodes(int variables, double share) =>
        WantedGap > 0 ? (long)Math.Clamp(share * (IsShort ? Work / 10 : Work) / WantedGap / variables, 10, 1e9) : null;
}
