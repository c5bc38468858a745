using System.Globalization;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The terms that the user has fixed or bounded.</summary>
internal sealed class TermLimits
{
    public const string Fee = "fee";

    private const int MostListed = 12;

    private readonly List<(string Key, double Least, double Most)> _limits = [];

    /// <param name="known">The keys of all terms.</param>
    /// <exception cref="InputException">One is not a known term with a number or a range.</exception>
    public TermLimits(IEnumerable<string> assignments, IReadOnlyList<string> known)
    {
        foreach (var assignment in assignments)
        {
            InputException Wrong(string message) => new(new($"--term {assignment}"), "", message);
            double? NumberIn(string text) => text.Trim() switch
            {
                "" => null,
                "true" => 1,
                "false" => 0,
                var number => double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) <= Limits.Magnitude
                    ? value
                    : throw Wrong($"'{number}' is not a number; write PARTY.TERM=5, or a range such as 5..20, 5.. or ..20"),
            };

            if (assignment.Split('=', 2) is not [var key, var range] || range.Trim() is "" or "..")
                throw Wrong("write it as PARTY.TERM=VALUE, such as S1.minimum=5, or with a range such as 5..20");
            key = key.Trim();
            if (!known.Any(term => Covers(key, term)))
                throw Wrong($"there is no such term; use one of: {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? ", …" : "")}");
            var ends = range.Split("..", 2);
            var least = NumberIn(ends[0]) ?? double.NegativeInfinity;
            var most = NumberIn(ends[^1]) ?? double.PositiveInfinity;
            if (least > most || (most < 0 && !key.EndsWith($".{Fee}", StringComparison.Ordinal)))
                throw Wrong(least > most ? "the range is empty; swap its ends" : "only a fee can be negative");
            _limits.Add((key, least, most));
        }
    }

    public bool Bounds(string key) => _limits.Exists(limit => Covers(limit.Key, key));

    /// <summary>The last that the user gave for it.</summary>
    public (double Least, double Most) Of(string key) => _limits.FindLast(limit => Covers(limit.Key, key)) is (not null, var least, var most)
        ? (least, most)
        : (double.NegativeInfinity, double.PositiveInfinity);

    /// <exception cref="InputException">They leave a minimum above its maximum.</exception>
    public Term[] AppliedTo(Term[] terms)
    {
        var limited = Array.ConvertAll(terms, term =>
        {
            var (least, most) = Of(term.Key);
            var floor = Math.Max(least, Math.Min(term.Least, most));
            return term with { Least = floor, Most = double.IsFinite(most) ? most : Math.Max(term.Most, floor) };
        });
        foreach (var term in limited)
        {
            if (Array.Find(limited, other => other.Key == $"{term.Party}.{term.NotAbove}") is { } ceiling && term.Least > ceiling.Most)
                throw new InputException(new("--term"), term.Key, $"it must be at least {term.Least}, which is above the most that {ceiling.Key} may be");
        }
        return limited;
    }

    private static bool Covers(string pattern, string key) =>
        pattern == key || (pattern.StartsWith("*.", StringComparison.Ordinal) && key.EndsWith(pattern[1..], StringComparison.Ordinal));
}
