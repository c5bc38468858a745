namespace SupplyChainAgents.Integration.Rig;

/// <summary>Throw-away servers that <c>deploy/local</c> starts from the installed programs.</summary>
internal sealed class LocalServers : Servers
{
    private readonly TempFolder _folder = new();

    public static bool AreInstalled => Holds("/usr/lib/postgresql", "initdb") && Holds("/usr/lib/rabbitmq/lib", "rabbitmq-server");

    public Dictionary<string, string> Settings => new()
    {
        ["SCA_LOCAL"] = _folder.Path,
        ["SCA_LOCAL_CONFIGURATION"] = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name,
    };

    public Task<string> Script(params string[] args) => Shell.Run(Repository.PathOf("deploy/local"), args, Settings);

    public override Task Start() => Script("servers");

    public override async Task<Dictionary<string, string>> Account(string queue)
    {
        if (!File.Exists(_folder[$"accounts/{queue}"]))
            await Script("add", queue);
        return (await Script("env", queue)).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
    }

    public override Task Crash(string server) => Script("crash", server);

    public override async ValueTask DisposeAsync()
    {
        await Script("down");
        _folder.Dispose();
    }

    private static bool Holds(string folder, string program) => Directory.Exists(folder) && Directory.EnumerateFiles(folder, program, SearchOption.AllDirectories).Any();
}
