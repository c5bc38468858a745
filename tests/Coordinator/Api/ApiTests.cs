using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using SupplyChainAgents.Cli;
using SupplyChainAgents.Coordinator.Api;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Api;

public sealed class ApiTests : IAsyncLifetime
{
    private static readonly string Example = Repository.PathOf("examples/cote-nord.yaml");

    private readonly Chain _chain = new();
    private readonly TempFolder _files = new();
    // By default a client that asks before it sends waits only a second for the answer.
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) });
    private WebApplication _server = null!;

    private string Url => _server.Urls.First();

    public async ValueTask InitializeAsync()
    {
        _server = await ApiServer.Start(_chain.Coordinator, new("http://127.0.0.1:0", null), default);
        _http.BaseAddress = new($"{Url}/api/v1/");
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        await _server.DisposeAsync();
        await _chain.DisposeAsync();
        _files.Dispose();
    }

    [Fact]
    public async Task Commands_on_a_server_give_the_embedded_files_and_send_their_tables_along()
    {
        var table = _files.Write("demand.csv", "week,paper\n1,12\n2,7\n3,30\n");
        string[] run = ["run", Example, "--set", "periods=3", "--set", $"paper_mill.paper_demand={{file: '{table}', column: paper}}"];
        Assert.Equal(0, (await Command.Run([.. run, "--server", Url, "--out", _files["remote"]])).Status);
        Assert.Equal(0, (await Command.Run([.. run, "--data", _files["store"], "--out", _files["local"]])).Status);

        foreach (var file in (string[])["summary.csv", "plan.csv", "messages.jsonl"])
            Assert.Equal(File.ReadAllText(_files[$"local/{file}"]), File.ReadAllText(_files[$"remote/{file}"]));
        var id = (await _chain.Runs.List(1, default))[0].Run;
        Assert.Contains(id, (await Command.Run("runs", "--server", Url)).Output);
        Assert.Contains("stability-contract", (await Command.Run("repeat", id[..6], "--server", Url)).Output);
        Assert.Equal(0, (await Command.Run("delete", id, "--server", Url)).Status);
        Assert.Equal(2, (await Command.Run("show", id, "--server", Url)).Status);
    }

    [Fact]
    public async Task The_server_never_opens_a_path_that_a_scenario_names()
    {
        var table = _files.Write("private.csv", "paper\n1\n");
        var request = Chain.Request(File.ReadAllText(Example), "periods=1", $"paper_mill.paper_demand={{file: '{table}', column: paper}}");
        var response = await _http.PostAsJsonAsync("runs", request, RunResults.Json);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("was not sent with the scenario", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Progress_streams_until_the_run_ends_and_a_cancelled_run_can_be_resumed()
    {
        using var remote = new RemoteRuns(Url, null);
        _chain.Bus.Interceptor = (parcel, transmit) => parcel.Job.Attempt == 1 && parcel.Sequence > 0 ? Task.CompletedTask : transmit(parcel);
        var run = await remote.Submit(Chain.Request(File.ReadAllText(Example), "periods=3"), default);
        var events = _http.GetStringAsync($"runs/{run.Run}/progress");

        Assert.Equal(HttpStatusCode.Conflict, (await _http.GetAsync($"runs/{run.Run}/results")).StatusCode);
        Assert.Equal(RunStatus.Cancelled, (await remote.Cancel(run.Run, default)).Status);
        Assert.Contains("\"status\":\"cancelled\"", (await events).Trim().Split('\n')[^1]);
        Assert.Equal(RunStatus.Done, (await _chain.Finish(await remote.Resume(run.Run, default))).Status);
    }

    [Fact]
    public async Task A_full_queue_is_refused()
    {
        _chain.Bus.Interceptor = (_, _) => Task.CompletedTask;
        var request = Chain.Request(File.ReadAllText(Example), "periods=1");
        for (var run = 0; run < 64; run++)
            await _chain.Runs.Submit(request, default);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await _http.PostAsJsonAsync("runs", request, RunResults.Json)).StatusCode);
    }

    [Fact]
    public async Task A_request_past_the_size_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "runs") { Content = new ByteArrayContent(new byte[ApiOptions.MostRequestBytes + 1]) };
        request.Headers.ExpectContinue = true;
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await _http.SendAsync(request)).StatusCode);
    }

    [Theory]
    [InlineData("{")]
    [InlineData("{}")]
    [InlineData("""{"scenario": null}""")]
    [InlineData("""{"scenario": {"file_name": "s", "text": "", "set": [null]}}""")]
    [InlineData("""{"scenario": {"file_name": "s", "text": ""}, "gapp": 1}""")]
    public async Task A_malformed_request_gets_a_message(string body)
    {
        var response = await _http.PostAsync("runs", new StringContent(body, null, "application/json"));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.NotEmpty((await response.Content.ReadFromJsonAsync<ApiError>(RunResults.Json))!.Message);
    }

    [Theory]
    [InlineData("Host", "elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1234", HttpStatusCode.OK)]
    [InlineData("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", null, HttpStatusCode.OK)]
    public async Task Only_its_own_host_and_origin_are_answered(string header, string? value, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "runs");
        request.Headers.TryAddWithoutValidation(header, value ?? Url);
        Assert.Equal(status, (await _http.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task With_a_key_set_only_that_key_is_let_in()
    {
        await using var locked = await ApiServer.Start(_chain.Coordinator, new("http://127.0.0.1:0", "made-up-key"), default);
        foreach (var wrong in (string?[])[null, "made-up-kez"])
        {
            using var stranger = new RemoteRuns(locked.Urls.First(), wrong);
            Assert.Contains("SCA_API_KEY", (await Assert.ThrowsAsync<IOException>(() => stranger.List(1, default))).Message);
        }
        using var owner = new RemoteRuns(locked.Urls.First(), "made-up-key");
        Assert.Empty(await owner.List(1, default));
    }

    [Theory]
    [InlineData("http://0.0.0.0:8080", "needs a key")]
    [InlineData("http://[::]:8080", "needs a key")]
    [InlineData("8080", "not an address")]
    public void It_will_not_listen_beyond_loopback_without_a_key(string listen, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(new ApiOptions(listen, null).Endpoint).Message);

    [Fact]
    public async Task The_manual_names_every_route_of_the_OpenAPI_document()
    {
        var paths = (await _http.GetFromJsonAsync<JsonElement>("openapi.json")).GetProperty("paths").EnumerateObject().Select(path => path.Name[ApiServer.Prefix.Length..]).ToList();
        var manual = Repository.Read("docs/api.md") + (File.Exists(Repository.PathOf("docs/web.md")) ? Repository.Read("docs/web.md") : "");
        Assert.Contains("/runs/{run}/cancel", paths);
        Assert.All(paths, path => Assert.Contains(path, manual));
    }
}
