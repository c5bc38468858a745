using System.Text;
using SupplyChainAgents.Models;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Random numbers that depend on the seed, the replication and a path alone.</summary>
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
    public double Uniform() => SplitMix.Uniform(Next());

    public double Normal() => SplitMix.Normal(Uniform(), Uniform());

    private ulong Next()
    {
        var draw = SplitMix.Next(_state);
        _state += SplitMix.Step;
        return draw;
    }
}
