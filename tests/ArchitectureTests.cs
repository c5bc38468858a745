using System.Text.RegularExpressions;
using System.Xml.Linq;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests;

public class ArchitectureTests
{
    private static readonly string[] Shared = ["Contracts", "Optimization", "Models", "Scenarios", "Hosting"];

    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Contracts"] = [],
        ["Optimization"] = [],
        ["Models"] = ["Contracts", "Optimization"],
        ["Scenarios"] = ["Contracts", "Models"],
        ["Hosting"] = ["Contracts", "Models", "Scenarios"],
        ["Vendor"] = Shared,
        ["Buyer"] = Shared,
        ["Sawmill"] = Shared,
        ["PaperMill"] = Shared,
        ["Web"] = [],
        ["Coordinator"] = [.. Shared, "Web"],
        ["Cli"] = [.. Shared, "Vendor", "Buyer", "Sawmill", "PaperMill", "Coordinator"],
    };

    private static IEnumerable<string> Sources(string pattern) => ((string[])["shared", "services"])
        .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
        .Where(path => !path.Contains("/obj/") && !path.Contains("/bin/"));

    private static string[] FilesWith(string text) => [.. Sources("*.cs").Where(path => Repository.Read(path).Contains(text))];

    [Fact]
    public void Projects_reference_only_what_the_design_allows()
    {
        var projects = Sources("*.csproj").ToDictionary(path => Path.GetFileNameWithoutExtension(path));
        Assert.Equal(MayReference.Keys.Order(), projects.Keys.Order());
        foreach (var (name, path) in projects)
        {
            var references = XDocument.Parse(Repository.Read(path)).Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value.Replace('\\', '/')));
            Assert.Empty(references.Except(MayReference[name]).Select(reference => $"{name} references {reference}"));
        }
    }

    [Theory]
    [InlineData("Google.OrTools", "shared/Optimization/")]
    [InlineData("using MassTransit", "shared/Hosting/")]
    [InlineData("AddMassTransit(", "shared/Hosting/Bus/BusSetup.cs")]
    public void A_library_is_touched_in_one_place(string text, string place)
    {
        Assert.NotEmpty(FilesWith(text));
        Assert.All(FilesWith(text), path => Assert.StartsWith(place, path));
    }

    [Theory]
    [InlineData("Contracts")]
    [InlineData("Models", "MathNet.Numerics")]
    public void Mathematics_and_messages_need_no_file_and_no_package_but_one_for_numerics(string project, params string[] packages)
    {
        var references = Regex.Matches(Repository.Read($"shared/{project}/{project}.csproj"), "PackageReference Include=\"([^\"]*)");
        Assert.Equal(packages, references.Select(match => match.Groups[1].Value));
        Assert.DoesNotContain(FilesWith(" File.").Concat(FilesWith("(File.")), path => path.StartsWith($"shared/{project}/", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_message_of_a_model_says_what_it_discloses() =>
        Assert.DoesNotContain(Wire.Kinds, kind => kind.Contains('.') && Wire.Disclosure(kind) is null);

    [Fact]
    public void Contracts_hold_no_behaviour() => Assert.All(typeof(Message).Assembly.GetExportedTypes(), type =>
    {
        var isData = type.IsValueType || type.GetMethod("<Clone>$") is not null || type.IsSubclassOf(typeof(Attribute));
        var holdsOnlyConstants = type.IsAbstract && type.IsSealed && type.GetMethods().All(method => method.DeclaringType != type);
        Assert.True(isData || holdsOnlyConstants, type.Name);
    });
}
