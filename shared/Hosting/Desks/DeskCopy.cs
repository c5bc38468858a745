using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>What one step stores. A step in which no agent had a turn stores its parcel, and leaves the rest of the desk as it lies.</summary>
/// <param name="Changing">The desk without its fixed values and journals.</param>
/// <param name="Additions">To its <see cref="Archive"/>.</param>
internal sealed record DeskChange(byte[]? Changing, byte[]? Additions, byte[]? Filed);

/// <summary>What a <see cref="DeskCopy"/> lacks of the stored desk.</summary>
/// <param name="Changing">Null if the copy has it already.</param>
/// <param name="Additions">Of the steps since the copy's version, in order.</param>
/// <param name="Filed">The parcels that were filed since the changing part was written and that the copy lacks, in order.</param>
internal sealed record DeskUpdate(int Version, byte[]? Changing, byte[][] Additions, byte[][] Filed);

/// <summary>One replica's copy of a stored desk, which spares it reading again what it has read or written before.</summary>
internal sealed class DeskCopy
{
    private readonly Archive _archive = new();
    private Desk? _desk;

    /// <summary>How many of the desk's steps the copy's fixed values and journals cover.</summary>
    public int Version { get; private set; }

    /// <summary>False once a step has begun and until it is confirmed, because a step changes the desk in place.</summary>
    public bool HasChangingPart => _desk is not null;

    /// <summary>Brings the copy up to date, and hands the desk over for one step.</summary>
    public Desk Open(DeskUpdate update)
    {
        _archive.DropUnconfirmed();
        foreach (var additions in update.Additions)
            _archive.Load(Packed.Unpack(additions));
        Version = update.Version;
        var desk = update.Changing is { } changing ? DeskJson.Read(changing, _archive) : _desk ?? new();
        _desk = null;
        foreach (var parcel in update.Filed)
            desk.File(Packed.Read<Parcel>(parcel));
        desk.Archive = _archive;
        desk.HasOnlyFiled = false;
        return desk;
    }

    public DeskChange ChangeOf(Desk desk, Parcel parcel)
    {
        if (desk.HasOnlyFiled && Version > 0)
            return new(null, null, Packed.Of(parcel with { Log = null }));
        var changing = DeskJson.Write(desk, _archive);
        return new(changing, _archive.Additions(), null);
    }

    /// <summary>Takes the desk back once its change is committed.</summary>
    public void Confirm(Desk desk)
    {
        _archive.Confirm();
        _desk = desk;
        Version++;
    }
}
