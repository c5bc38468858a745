namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>Some periods of a problem, as a problem of their own.</summary>
/// <param name="To">Exclusive.</param>
/// <param name="Lead">How many earlier periods it begins with. Nothing is shipped in them; they only say when the vendor last produced.</param>
internal readonly record struct Stretch(int From, int To, int Lead)
{
    public double[] Of(double[] values) => values[(From - Lead)..To];

    public double[] Of(double[] values, double inLead) => [.. Enumerable.Repeat(inLead, Lead), .. values[From..To]];
}

/// <summary>What it costs to begin a stretch in each state, and to end it in each; infinite for a state that cannot be.</summary>
internal sealed record OpenEnds(double[] Entry, double[] Exit);
