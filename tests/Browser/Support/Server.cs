using System.Diagnostics;
using System.Net.Http.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Browser.Support;

/// <summary><c>sca serve</c> as a process of its own, on a free port and a new store.</summary>
internal sealed class Server : IDisposable
{
    private readonly TempFolder _store = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process _process;

    public Server(string key = "")
    {
        var start = new ProcessStartInfo(Repository.Sca, ["serve", "--port", "0"]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["SCA_DATA"] = _store.Path;
        start.Environment["SCA_API_KEY"] = key;
        _process = Process.Start(start)!;
        var errors = _process.StandardError.ReadToEndAsync();
        Url = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"sca serve did not start: {errors.Result}");
        _http.BaseAddress = new($"{Url}/api/v1/");
        _http.DefaultRequestHeaders.Authorization = key.Length > 0 ? new("Bearer", key) : null;
    }

    public string Url { get; }

    public async Task<T> Get<T>(string path) => (await _http.GetFromJsonAsync<T>(path, RunResults.Json))!;

    public Task<byte[]> Download(string run, string file) => _http.GetByteArrayAsync($"runs/{run}/files/{file}");

    public async Task<RunInfo> Submit(ScenarioSource scenario)
    {
        using var answer = await _http.PostAsJsonAsync("runs", new RunRequest(scenario), RunResults.Json);
        return answer.IsSuccessStatusCode
            ? (await answer.Content.ReadFromJsonAsync<RunInfo>(RunResults.Json))!
            : throw new InvalidOperationException(await answer.Content.ReadAsStringAsync());
    }

    public Task<RunResults> Run(string yaml, params string[] set) => Run(new ScenarioSource("scenario.yaml", yaml) { Set = set });

    public async Task<RunResults> Run(ScenarioSource scenario)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(15));
        var run = await Submit(scenario);
        while ((run = await Get<RunInfo>($"runs/{run.Run}")).Status == RunStatus.Running)
            await Task.Delay(100, patience.Token);
        return run.Status == RunStatus.Done ? await Get<RunResults>($"runs/{run.Run}/results") : throw new InvalidOperationException(run.Error);
    }

    public void Dispose()
    {
        _http.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _store.Dispose();
    }
}
