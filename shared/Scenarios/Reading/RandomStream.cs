using System.Text;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>
/// Random numbers that depend on the seed, the replication and a path alone. It is SplitMix64, written out here because stored
/// scenarios must give the same draws in every release, which no library promises.
/// </summary>
internal sealed class RandomStream
{
    private ulong _state;

    public RandomStream(int seed, int replication, string path)
    {
        _state = (ulong)(uint)seed << 32 | (uint)replication;
        foreach (var part in Encoding.UTF8.GetBytes(path))
            _state = Next() ^ part;
        _state = Next();
    }

    public static RandomStream For(Section section, string key = "")
    {
        section.Context.DrewRandomly = true;
        return new(section.Context.Seed, section.Context.Replication, section.PathOf(key));
    }

    /// <summary>Between 0 and 1, both excluded.</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1UL << 52);

    /// <summary>Standard normal, by the Box-Muller transform. Rounded, because platforms differ in the last bit of a logarithm.</summary>
    public double Normal() => Math.Round(Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform()), 8);

    private ulong Next()
    {
        var mixed = _state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
