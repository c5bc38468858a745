using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>One value for each period.</summary>
/// <param name="Mean">A distribution's own mean; otherwise the average of the values.</param>
internal sealed record Series(double[] Values, double Mean)
{
    /// <summary>What the values were drawn from; null for a list or a table.</summary>
    public Distribution? Distribution { get; init; }

    /// <summary>Draws other values from the same distribution; null if nothing is random.</summary>
    public Func<RandomStream, double[]>? Draw { get; init; }

    public bool IsFromTable { get; init; }

    public static Series Constant(double value, int periods) =>
        new([.. Enumerable.Repeat(value, periods)], value) { Distribution = new(DistributionKinds.Constant, value, 0) };

    public static Series Of(double[] values) => new(values, values.Average());
}

/// <summary>Reads a series in any of its forms.</summary>
internal static class SeriesReader
{
    public const string Forms = "a number, a list with one number for each period, {mean, cv}, {min, max}, {poisson}, {negative_binomial, variance} or {file, column}";

    public static Series Read(Section owner, string key, Node? node, Allowed allowed)
    {
        owner.Context.Probe?.Series(owner, key);
        var periods = Count(owner, key);
        var series = node switch
        {
            Scalar { Number: not null } => Series.Constant(owner.NumberAt(node, key, allowed), periods),
            Sequence list => Written(owner, key, list, allowed),
            Mapping form => Described(new(form, owner.PathOf(key), owner.Context), form, allowed, periods),
            _ => null,
        };
        if (series is not null && (node is Sequence || series.IsFromTable))
            owner.Context.Histories?[node!] = (key, series.Values);
        if (node is Scalar { Number: null })
            owner.Error(key, $"found {node.Shown}; it must be {Forms}");
        return series ?? Series.Constant(allowed.Placeholder, periods);
    }

    public static Series Constant(Section owner, string key, double value) => Series.Constant(value, Count(owner, key));

    /// <summary>Counts one more series towards the size of the model, and gives its length.</summary>
    public static int Count(Section owner, string key)
    {
        var periods = owner.Context.Periods ?? 1;
        return (owner.Context.SeriesValues += periods) <= Limits.SeriesValues
            ? periods
            : throw new InputException(owner.Place, owner.PathOf(key),
                $"the model's series hold more than {Limits.SeriesValues:N0} values, which is the limit; use fewer parties, products or periods");
    }

    private static Series? Written(Section owner, string key, Sequence list, Allowed allowed)
    {
        double[] values =
        [
            .. list.Items.Select((item, t) => item is Scalar { Number: { } value } && allowed.Complaint(value) is null
                ? value
                : owner.NumberAt(item, $"{key}.{t + 1}", allowed)),
        ];
        if (values.Length == owner.Context.Periods)
            return Series.Of(values);
        if (owner.Context.Periods is { } periods)
            owner.Error(key, $"the list has {values.Length} values but periods is {periods}; give one value for each period");
        return null;
    }

    private static Series? Described(Section form, Mapping keys, Allowed allowed, int periods)
    {
        if ((keys["file"] ?? keys["column"] ?? keys["row"]) is not null)
            return TableSeries.Read(form, allowed) is { } values ? Series.Of(values) with { IsFromTable = true } : null;
        if (keys["poisson"] is not null)
            return RandomSeries.Poisson(form, allowed, periods);
        if ((keys["negative_binomial"] ?? keys["variance"]) is not null && keys["mean"] is null)
            return RandomSeries.NegativeBinomial(form, allowed, periods);
        return (keys["min"] ?? keys["max"]) is not null ? RandomSeries.Uniform(form, allowed, periods) : RandomSeries.Normal(form, allowed, periods);
    }
}
