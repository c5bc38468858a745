using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Integration.Rig;

/// <summary>One process of a service.</summary>
internal sealed partial class Replica : IAsyncDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process;
    private bool _ended;

    public Replica(string executable, Dictionary<string, string> settings)
    {
        Queue = settings["SCA_QUEUE"];
        _process = Process.Start(Shell.Describe(executable, [], settings))!;
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Queue { get; }

    /// <summary>Whether it is one of ours, with no settings of a test's own.</summary>
    public bool IsStandard { get; init; }

    public bool IsAlive => !_ended && !_process.HasExited;

    public IEnumerable<string> Log => _log;

    public string? Url => _log.Select(line => Listening.Match(line)).FirstOrDefault(match => match.Success)?.Groups[1].Value;

    [GeneratedRegex(@"Now listening on: (http://[\d.:]+)")]
    private static partial Regex Listening { get; }

    public static string ExecutableOf(string queue)
    {
        var service = queue.Split('.')[0];
        var project = service == Services.PaperMill ? "PaperMill" : char.ToUpperInvariant(service[0]) + service[1..];
        return Repository.Executable($"services/{project}", $"SupplyChainAgents.{project}");
    }

    /// <param name="check"><c>live</c> or <c>ready</c>.</param>
    public Task Answers(string check, HttpStatusCode status) => Shell.Until($"{Queue} answers {status} for {check}", async () =>
    {
        if (!IsAlive)
            Assert.Fail($"{Queue} has stopped:\n{string.Join('\n', _log)}");
        if (Url is not { } url)
            return false;
        using var response = await Http.GetAsync($"{url}/health/{check}");
        return response.StatusCode == status;
    });

    public Task Ready() => Answers("ready", HttpStatusCode.OK);

    /// <summary>Asks it to stop, as a container's engine does, and gives its exit status.</summary>
    public async Task<int> Terminate()
    {
        await Shell.Run("sh", ["-c", $"kill -TERM {_process.Id}"]);
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return _process.ExitCode;
    }

    /// <summary>Kills it without warning.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_ended)
            return;
        _ended = true;
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is { } text)
            _log.Enqueue(text);
    }
}
