using System.CommandLine;
using SupplyChainAgents.Coordinator.Api;

namespace SupplyChainAgents.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var listen = new Option<string>("--listen")
        {
            HelpName = "URL",
            Description = $"Where to listen; beyond loopback it needs SCA_API_KEY [default: SCA_LISTEN, or {ApiOptions.DefaultListen}]",
        };
        var port = new Option<ushort?>("--port") { HelpName = "N", Description = "Short for --listen http://127.0.0.1:N; 0 takes a free port" };
        var command = new Command("serve", "Serve the web page and the HTTP API, with every agent in this process") { listen, port };
        var where = new BackendOptions(command, plays: true, mayBeRemote: false);
        command.SetAction(async (given, interrupt) =>
        {
            var options = ApiOptions.FromEnvironment();
            options = options with { Listen = given.GetValue(listen) ?? (given.GetValue(port) is { } number ? $"http://127.0.0.1:{number}" : options.Listen) };
            await using var backend = where.OpenEmbedded(given);
            await Serve(backend, options, terminal, interrupt);
        });
        return command;
    }

    private static async Task Serve(EmbeddedBackend backend, ApiOptions options, Terminal terminal, CancellationToken interrupt)
    {
        try
        {
            await using var server = await ApiServer.Start(backend.Coordinator, options, interrupt);
            terminal.Warn("Open this address in a browser. Ctrl-C stops the server.");
            terminal.Say(server.Urls.First());
            await await Task.WhenAny(backend.Fault, Task.Delay(Timeout.Infinite, interrupt));
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException && !backend.Fault.IsFaulted)
        {
            throw new IOException($"{error.Message.TrimEnd('.')}. Choose another port with --port.");
        }
    }
}
