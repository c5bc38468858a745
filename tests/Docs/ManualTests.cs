using System.Diagnostics;
using System.Text.RegularExpressions;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Docs;

/// <summary>
/// Keeps the manual true. In a block marked <c>sh</c>, every line that starts with <c>sca</c> is run; commands that need a server,
/// a placeholder or minutes go in a block marked <c>console</c>.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> PagesWithCommands => [.. AllPages.Where(page => Commands(page).Count > 0)];

    private static IEnumerable<string> AllPages => Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Append("README.md").Append("CONTRIBUTING.md").Order();

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock { get; }

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")]
    private static partial Regex Link { get; }

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    [Trait("Speed", "Slow")]
    public async Task Documented_commands_work(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The commands are written for a POSIX shell.");
        using var folder = new TempFolder();
        Directory.CreateSymbolicLink(folder["examples"], Repository.PathOf("examples"));
        var shell = new ProcessStartInfo("sh", ["-ec", string.Join('\n', Commands(page))])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        shell.Environment["PATH"] = $"{Path.GetDirectoryName(Repository.Sca)}:{shell.Environment["PATH"]}";
        shell.Environment["SCA_DATA"] = folder["store"];

        var printed = await Process.Start(shell)!.Finish();

        Assert.True(printed.Status == 0, printed.Error);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page)
    {
        foreach (var link in Link.Matches(Repository.Read(page)).Select(match => (File: match.Groups[1].Value, Anchor: match.Groups[2].Value)))
        {
            var target = link.File.Length == 0 ? Repository.PathOf(page) : Path.Combine(Path.GetDirectoryName(Repository.PathOf(page))!, link.File);
            Assert.True(Path.Exists(target), $"{page} links to {link.File}");
            if (link.Anchor.Length > 0)
                Assert.Contains(link.Anchor, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        }
    }

    [Fact]
    public void Every_model_has_a_page_that_names_its_policies_and_the_README_lists_every_page()
    {
        foreach (var format in ModelFormat.All)
            Assert.All(format.PolicyNames, policy => Assert.Contains($"`{policy}`", Repository.Read($"docs/models/{format.Name}.md")));
        Assert.All(AllPages.Where(page => page != "README.md"), page => Assert.Contains($"({page.Replace('\\', '/')})", Repository.Read("README.md")));
    }

    private static string Anchor(string heading) => string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')).Replace(' ', '-');

    private static List<string> Commands(string page) =>
    [
        .. ShellBlock.Matches(Repository.Read(page))
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", "").Replace("dotnet run --project services/Cli --", "sca").Split('\n'))
            .Where(line => line.StartsWith("sca ", StringComparison.Ordinal)),
    ];
}
