namespace SupplyChainAgents.Scenarios;

/// <summary>Where something was written.</summary>
/// <param name="Source">A file name, or the option that gave the value.</param>
/// <param name="Line">Counted from 1; 0 if the source has no lines.</param>
/// <param name="Cell">In a table, as a spreadsheet names it: B3.</param>
public readonly record struct Place(string Source, int Line = 0, string? Cell = null)
{
    public override string ToString() => Cell is not null ? $"{Source}, line {Line}, cell {Cell}" : Line > 0 ? $"{Source}, line {Line}" : Source;
}

/// <param name="Key">The path of the value, as <c>--set</c> would name it; empty for the whole file.</param>
public sealed record InputError(Place Place, string Key, string Message)
{
    public override string ToString() => Key.Length > 0 ? $"{Place}: {Key}: {Message}" : $"{Place}: {Message}";
}

/// <summary>The user's input is wrong. It holds every error that was found.</summary>
public sealed class InputException(IReadOnlyList<InputError> errors) : Exception(string.Join('\n', errors))
{
    public InputException(Place place, string key, string message)
        : this([new InputError(place, key, message)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = errors;
}
