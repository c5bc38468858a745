using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios;

/// <summary>How one model is written in a scenario file. Every subclass in this assembly is found by itself.</summary>
public abstract class ModelFormat
{
    public static IReadOnlyList<ModelFormat> All { get; } =
    [
        .. typeof(ModelFormat).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(ModelFormat)))
            .Select(type => (ModelFormat)Activator.CreateInstance(type)!)
            .OrderBy(format => format.Name, StringComparer.Ordinal),
    ];

    public abstract string Name { get; }

    /// <summary>One line for lists of models.</summary>
    public abstract string Summary { get; }

    public abstract Goal Goal { get; }

    /// <summary>The baseline first, then the others in the order that results show them.</summary>
    public abstract IReadOnlyList<string> PolicyNames { get; }

    public string Baseline => PolicyNames[0];

    /// <summary>The relative gap for integer solves unless the user gives one.</summary>
    public virtual double DefaultGap => 0.001;

    /// <summary>Null if the model's parties cannot be sealed.</summary>
    public virtual Sealed.Sealing? Sealing => null;

    /// <summary>What a search for a deal may set.</summary>
    internal virtual Deals.DealTerms Terms { get; } = new();

    /// <summary>The commented scenario in <c>starter.yaml</c> beside the subclass.</summary>
    public string Starter
    {
        get
        {
            using var reader = new StreamReader(GetType().Assembly.GetManifestResourceStream(GetType(), "starter.yaml")!);
            return reader.ReadToEnd();
        }
    }

    internal virtual IEnumerable<string> DefaultPolicies => PolicyNames.Where(policy => policy != Policies.Negotiated);

    public static ModelFormat Named(string name, Place place) =>
        All.FirstOrDefault(format => format.Name == name)
        ?? throw new InputException(place, "model", Spelling.NotOneOf(name, "model", [.. All.Select(format => format.Name)]));

    /// <summary>
    /// Reads one replication. It must ask for every key of the model whatever the other values are, because a key that is never
    /// asked for is reported as unknown. After an error the values are placeholders, and the result is thrown away.
    /// </summary>
    internal abstract object Read(Section root);

    /// <summary>Whether a policy would only repeat the baseline in this scenario. If so at every point, it runs only where it is asked for.</summary>
    internal virtual bool IsIdle(string policy, object scenario) => false;
}
