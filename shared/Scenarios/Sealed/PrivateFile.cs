using SupplyChainAgents.Contracts;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Sealed;

/// <summary>A sealed party's own data, which only its own service reads.</summary>
public sealed class PrivateFile
{
    private readonly Mapping _root;
    private readonly TableLibrary _tables;
    private readonly string _service;

    /// <exception cref="InputException">With every error found.</exception>
    internal PrivateFile(string name, string text, Func<string, byte[]> fetchTable, string service)
    {
        Text = text;
        _tables = new(fetchTable);
        _service = service;
        _root = YamlTree.Parse(text, name) as Mapping ?? throw new InputException(new(name, 1), "", "a private file is a scenario with only your own party in it");
        Format = ModelFormat.Named((_root["model"] as Scalar)?.Text ?? "", _root["model"]?.Place ?? _root.Place);
        Sealing = Format.Sealing ?? throw new InputException(_root["model"]!.Place, "model", $"{Format.Name} has no sealed parties");
        Party = Read(replication: 1).Party;
    }

    public string Text { get; }

    public string Party { get; }

    public ModelFormat Format { get; }

    public Sealing Sealing { get; }

    /// <exception cref="UnsatisfiableException">The scenario and this file do not describe the same party. No private value is named.</exception>
    public Brief Fill(Brief blank, int replication) => Read(replication).Fill(blank) ?? throw new UnsatisfiableException(
        "Its private file does not fit the scenario: they must agree on the model, the periods, the name and the public terms.");

    private PrivateData Read(int replication)
    {
        var context = new ReadingContext(_tables, replication);
        var root = new Section(_root, "", context);
        root.Whole("version", 1, 1);
        root.Text("model");
        context.Seed = root.Whole("seed", 0, int.MaxValue, 1);
        var data = Sealing.ReadPrivate(root, _service);
        context.Sections.ForEach(section => section.Finish());
        return context.Errors.Count == 0 ? data : throw new InputException(context.Errors);
    }
}
