using System.Numerics;
using System.Runtime.InteropServices;

namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>A family's share in each period, and a loss that it does not get below with them.</summary>
internal sealed record FamilyPath(int[] Shares, double Loss);

/// <summary>
/// Every way in which one family can use the machines, as paths through a graph. A node says which machines it has as a period begins, and
/// how much they can have made so far. A path loses at least as much as its worst node. Given a rent for the machines, it finds the cheapest path from every node.
/// </summary>
/// <remarks>
/// A largest loss does not add up along a path as rent does. So losses are sorted into classes, and each node keeps the least rent for each
/// class that the rest of the path stays within. Wherever nodes are merged or losses classed, the family is given the benefit.
/// </remarks>
internal sealed class FamilyPaths
{
    private const int Classes = 64, MostNodes = 600;

    private readonly int _shares;
    private readonly double _mostLoss;

    /// <summary>By period, and one more for the end.</summary>
    private readonly Node[][] _nodes;

    /// <summary>By period, node and class.</summary>
    private readonly double[][] _leastRents;

    private readonly double[] _leastLossOfClass = [0, .. Enumerable.Repeat(double.PositiveInfinity, Classes - 1)];

    /// <param name="unitsMade">For a period, the share before it and its share; negative if that cannot be.</param>
    /// <param name="mostMade">By period. More is of no use, or would leave the other families too little.</param>
    /// <param name="mostLoss">Paths that lose more are left out.</param>
    public FamilyPaths(LossCurve curve, int shares, int firstShare, Func<int, int, int, double> unitsMade, double[] mostMade, double mostLoss)
    {
        _shares = shares;
        _mostLoss = mostLoss;
        _nodes = new Node[mostMade.Length + 1][];
        _nodes[0] = [new(firstShare, 0, default, new int[shares])];
        for (var t = 0; t < mostMade.Length; t++)
            _nodes[t + 1] = NodesAfter(t, curve, unitsMade, mostMade[t]);
        foreach (var loss in _nodes.SelectMany(nodes => nodes).Select(node => node.Loss.Total))
            _leastLossOfClass[ClassOf(loss)] = Math.Min(_leastLossOfClass[ClassOf(loss)], loss);
        _leastRents = Array.ConvertAll(_nodes, nodes => new double[nodes.Length * Classes]);
    }

    /// <param name="Loss">What the period before it leaves unmet.</param>
    /// <param name="Next">By share, the node of the next period; −1 if there is none.</param>
    public sealed record Node(int Share, double Made, Loss Loss, int[] Next);

    /// <summary>False if every path loses too much.</summary>
    public bool HasPath => _nodes[^1].Length > 0;

    public Node this[int t, int node] => _nodes[t][node];

    /// <param name="rents">By period and share.</param>
    public FamilyPath Cheapest(double[][] rents)
    {
        var periods = rents.Length;
        for (var t = periods; t >= 0; t--)
        {
            for (var node = 0; node < _nodes[t].Length; node++)
                FindLeastRents(t, node, t < periods ? rents[t] : null);
        }

        var lossClass = Enumerable.Range(0, Classes).MinBy(candidate => _leastLossOfClass[candidate] + _leastRents[0][candidate]);
        var path = new int[periods];
        var reached = _nodes[0][0];
        for (var t = 0; t < periods; t++)
        {
            var next = reached.Next;
            path[t] = Enumerable.Range(0, _shares).Where(share => next[share] >= 0).MinBy(share => rents[t][share] + LeastRents(t + 1, next[share])[lossClass]);
            reached = _nodes[t + 1][next[path[t]]];
        }
        return new(path, _leastLossOfClass[lossClass]);
    }

    /// <summary>The least that the whole path loses, plus the rent from this node on, at the rents of the last <see cref="Cheapest"/>.</summary>
    public double LeastCost(int t, int node, double lossSoFar)
    {
        var rents = LeastRents(t, node);
        // The loss so far joins layers from several nodes, so no node need be in its class.
        var ownClass = ClassOf(lossSoFar);
        var least = lossSoFar + rents[ownClass];
        for (var lossClass = ownClass + 1; lossClass < Classes; lossClass++)
            least = double.MinNative(least, _leastLossOfClass[lossClass] + rents[lossClass]);
        return least;
    }

    private int ClassOf(double loss) => Math.Min(Classes - 1, (int)Math.Ceiling(loss / _mostLoss * (Classes - 1)));

    private Span<double> LeastRents(int t, int node) => _leastRents[t].AsSpan(node * Classes, Classes);

    /// <param name="rents">By share; null at the end.</param>
    private void FindLeastRents(int t, int node, double[]? rents)
    {
        var least = LeastRents(t, node);
        least.Fill(rents is null ? 0 : double.PositiveInfinity);
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(least);
        for (var share = 0; share < rents?.Length; share++)
        {
            var next = _nodes[t][node].Next[share];
            if (next < 0)
                continue;
            var later = MemoryMarshal.Cast<double, Vector<double>>(LeastRents(t + 1, next));
            var rent = new Vector<double>(rents[share]);
            for (var block = 0; block < blocks.Length; block++)
                blocks[block] = Vector.MinNative(blocks[block], rent + later[block]);
        }
        least[..ClassOf(_nodes[t][node].Loss.Total)].Fill(double.PositiveInfinity);
    }

    private Node[] NodesAfter(int t, LossCurve curve, Func<int, int, int, double> unitsMade, double mostMade)
    {
        var steps = new List<(Node From, int Share, double Made)>();
        foreach (var node in _nodes[t])
        {
            Array.Fill(node.Next, -1);
            for (var share = 0; share < _shares; share++)
            {
                var units = unitsMade(t, node.Share, share);
                var made = Math.Min(mostMade, node.Made + units);
                if (units >= 0 && curve.At(t, made).Total <= _mostLoss)
                    steps.Add((node, share, made));
            }
        }

        // Only steps that end alike share a node, unless that makes too many.
        var grain = 1e-9 * (1 + mostMade);
        (int Share, long Made) KeyOf((Node From, int Share, double Made) step) => (step.Share, (long)(step.Made / grain));
        while (steps.DistinctBy(KeyOf).Count() > MostNodes)
            grain = Math.Max(1.5 * grain, mostMade / MostNodes / 20);
        var nodes = new List<Node>();
        foreach (var alike in steps.GroupBy(KeyOf))
        {
            foreach (var step in alike)
                step.From.Next[step.Share] = nodes.Count;
            var made = alike.Max(step => step.Made);
            nodes.Add(new(alike.Key.Share, made, curve.At(t, made), new int[_shares]));
        }
        return [.. nodes];
    }
}
