namespace SupplyChainAgents.Scenarios.Deals;

/// <summary>A number in an agreement that a search may set. Its values are round: two significant digits, and no finer than its resolution.</summary>
/// <param name="Party">Whom it is agreed with; <see cref="Everyone"/> if it is the same for all.</param>
/// <param name="Unit">Completes "5 …".</param>
/// <param name="FirstStep">How far the search first moves it.</param>
public sealed record Term(string Party, string Name, string Unit, double Start, double Least, double Most, double Resolution, double FirstStep)
{
    public const string Everyone = "*";

    /// <summary>The name of the term that is 1 if the party signs, and 0 if it trades as before.</summary>
    public const string Signs = "signs";

    public string Key => $"{Party}.{Name}";

    /// <summary>The name of the party's term that this one may not exceed.</summary>
    public string? NotAbove { get; init; }

    /// <summary>Whether its best value hangs on other parties' terms of this kind.</summary>
    public bool IsPartOfBlend { get; init; }

    /// <summary>At 0 the term is left out of the agreement.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The distance between round values near this one.</summary>
    public double Spacing(double value) => Math.Max(Resolution, Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 1));

    /// <summary>The nearest round value within the bounds.</summary>
    public double Rounded(double value) => Math.Clamp(Math.Round(Math.Round(value / Spacing(value)) * Spacing(value), 12), Least, Most);

    internal static Term Signing(string party) => new(party, Signs, "", 1, 0, 1, Resolution: 1, FirstStep: 1);

    /// <summary>A term of about this size, which need not be set more finely than to a hundredth of it.</summary>
    internal static Term Quantity(string party, string name, string unit, double start, double size, double most)
    {
        var resolution = size > 0 ? Math.Pow(10, Math.Floor(Math.Log10(size)) - 1) : 1;
        var term = new Term(party, name, unit, start, 0, double.PositiveInfinity, resolution, size / 3);
        return term with { Most = term.Rounded(most) };
    }
}

/// <summary>How much a search does unless the user says otherwise.</summary>
/// <param name="Trials">Sets of terms that are tried for each agreement.</param>
/// <param name="SearchDraws">The replications on which each is tried.</param>
/// <param name="FreshDraws">The other replications on which the result is reported.</param>
/// <param name="StressDraws">Those on which each wrong estimate is tried.</param>
public sealed record SearchEffort(int Trials, int SearchDraws, int FreshDraws, int StressDraws);
