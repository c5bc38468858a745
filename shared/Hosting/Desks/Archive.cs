using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using SupplyChainAgents.Models;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>
/// The fixed values and journals of one desk, each in a numbered slot. The desk's JSON holds only their numbers, and a step stores
/// only what it adds: a JSON object that gives, by slot, a new fixed value or a journal's new entries.
/// Additions count once they are confirmed, so a step that loses its commit leaves no trace here.
/// </summary>
internal sealed class Archive
{
    private readonly List<Slot> _slots = [];
    private readonly Dictionary<Identity, int> _numbers = [];
    private readonly Dictionary<Identity, Addition> _unconfirmed = [];
    private int _newSlots;

    /// <summary>Takes in what another step has stored. It is parsed only when an agent, which knows its type, needs it.</summary>
    public void Load(ReadOnlySpan<byte> additions)
    {
        foreach (var addition in JsonElement.Parse(additions).EnumerateObject())
            SlotAt(int.Parse(addition.Name, null)).Unparsed.Add(addition.Value);
    }

    public T FixedValue<T>(int number)
        where T : class
    {
        var slot = _slots[number];
        if (slot.Held is null)
        {
            Hold(number, new(slot.Unparsed.Single().Deserialize<T>(Wire.Json)!, typeof(T)));
            slot.Unparsed.Clear();
        }
        return (T)slot.Held!.Value.Value;
    }

    public Journal<T> Journal<T>(int number)
    {
        var slot = _slots[number];
        var journal = (Journal<T>?)slot.Held?.Value ?? [];
        if (journal.Count > slot.StoredEntries)
            journal = new(journal.AsSpan()[..slot.StoredEntries]);
        foreach (var entry in slot.Unparsed.SelectMany(entries => entries.Deserialize<T[]>(Wire.Json)!))
            journal.Add(entry);
        slot.Unparsed.Clear();
        slot.StoredEntries = journal.Count;
        Hold(number, new(journal, typeof(Journal<T>)));
        return journal;
    }

    /// <summary>The slot of a fixed value, which is added if it is new.</summary>
    public int NumberOfFixed<T>(T value)
        where T : class
    {
        var identity = new Identity(value, typeof(T));
        return _numbers.TryGetValue(identity, out var number)
            ? number
            : Add(identity, null, 0, writer => JsonSerializer.Serialize(writer, value, Wire.Json));
    }

    /// <summary>The slot of a journal, whose new entries are added.</summary>
    public int NumberOfJournal<T>(Journal<T> journal)
    {
        var identity = new Identity(journal, typeof(Journal<T>));
        var isKnown = _numbers.TryGetValue(identity, out var number);
        var stored = isKnown ? _slots[number].StoredEntries : 0;
        return isKnown && stored == journal.Count
            ? number
            : Add(identity, isKnown ? number : null, journal.Count, writer => JsonSerializer.Serialize(writer, journal.AsSpan()[stored..].ToArray(), Wire.Json));
    }

    /// <summary>What must be stored with the desk that was just written; null for nothing.</summary>
    public byte[]? Additions()
    {
        if (_unconfirmed.Count == 0)
            return null;
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            foreach (var addition in _unconfirmed.Values)
            {
                writer.WritePropertyName($"{addition.Number}");
                addition.Write(writer);
            }
            writer.WriteEndObject();
        }
        return Packed.Pack(json.WrittenSpan);
    }

    public void Confirm()
    {
        foreach (var (identity, addition) in _unconfirmed)
        {
            SlotAt(addition.Number).StoredEntries = addition.Entries;
            Hold(addition.Number, identity);
        }
        DropUnconfirmed();
    }

    public void DropUnconfirmed()
    {
        _unconfirmed.Clear();
        _newSlots = 0;
    }

    private int Add(Identity identity, int? number, int entries, Action<Utf8JsonWriter> write)
    {
        if (!_unconfirmed.TryGetValue(identity, out var addition))
            _unconfirmed[identity] = addition = new(number ?? _slots.Count + _newSlots++, entries, write);
        return addition.Number;
    }

    private void Hold(int number, Identity identity)
    {
        if (_slots[number].Held is { } replaced)
            _numbers.Remove(replaced);
        _slots[number].Held = identity;
        _numbers[identity] = number;
    }

    private Slot SlotAt(int number)
    {
        while (_slots.Count <= number)
            _slots.Add(new());
        return _slots[number];
    }

    /// <summary>One object, as opposed to an equal one. The declared type counts too, because it shapes the JSON.</summary>
    private readonly record struct Identity(object Value, Type DeclaredType)
    {
        public bool Equals(Identity other) => ReferenceEquals(Value, other.Value) && DeclaredType == other.DeclaredType;

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Value);
    }

    /// <param name="Entries">A journal's length with this addition.</param>
    private sealed record Addition(int Number, int Entries, Action<Utf8JsonWriter> Write);

    private sealed class Slot
    {
        public Identity? Held { get; set; }

        /// <summary>How many entries of the held journal are in the database. Any beyond come from a step that has not committed.</summary>
        public int StoredEntries { get; set; }

        public List<JsonElement> Unparsed { get; } = [];
    }
}
