namespace SupplyChainAgents.Models;

/// <summary>SplitMix64, written out because stored scenarios must give the same draws in every release, which no library promises.</summary>
public static class SplitMix
{
    /// <summary>What the generator's state grows by for each draw.</summary>
    public const ulong Step = 0x9E3779B97F4A7C15;

    /// <summary>The draw that follows a state.</summary>
    public static ulong Next(ulong state)
    {
        var mixed = state + Step;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>Between 0 and 1, both excluded.</summary>
    public static double Uniform(ulong draw) => ((draw >> 12) + 0.5) / (1UL << 52);

    /// <summary>Standard normal, by the Box-Muller transform. Rounded, because platforms differ in the last bit of a logarithm.</summary>
    public static double Normal(double uniform, double otherUniform) => Math.Round(Math.Sqrt(-2 * Math.Log(uniform)) * Math.Cos(2 * Math.PI * otherUniform), 8);
}
