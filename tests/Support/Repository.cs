namespace SupplyChainAgents.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The built command, in the configuration of the running tests.</summary>
    public static string Sca => Executable("services/Cli", "sca");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The Côte-Nord example with a single draw of its demand.</summary>
    public static string CoteNord => Read("examples/cote-nord.yaml").Replace("replications: auto\n", "");

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    public static string Executable(string project, string assembly) => Path.Combine(
        Root, project, "bin", new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name, "net10.0", assembly + (OperatingSystem.IsWindows() ? ".exe" : ""));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SupplyChainAgents.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
