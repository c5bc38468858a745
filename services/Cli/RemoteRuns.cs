using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Api;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Cli;

/// <summary>The runs of a coordinator that is reached over HTTP.</summary>
internal sealed class RemoteRuns : IRunService, IDisposable
{
    /// <summary>How long a server that has answered before may be away, as when it is restarted during a run.</summary>
    private static readonly TimeSpan Outage = TimeSpan.FromMinutes(2);

    private readonly HttpClient _http;
    private readonly string _url;
    private bool _hasAnswered;

    public RemoteRuns(string url, string? key)
    {
        if (!Uri.TryCreate($"{url.TrimEnd('/')}{ApiServer.Prefix}/", UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
            throw new InputException(new("--server"), "", $"'{url}' is not a web address; write it like {ApiOptions.DefaultListen}");
        if (key?.Trim().All(letter => letter is >= ' ' and <= '~') == false)
            throw new InputException(new("SCA_API_KEY"), "", "a key must be plain ASCII on one line");
        _url = url;
        // A redirect could carry the scenario to another host.
        _http = new(new SocketsHttpHandler { AllowAutoRedirect = false, ConnectTimeout = TimeSpan.FromSeconds(10), UseProxy = !address.IsLoopback })
        {
            BaseAddress = address,
        };
        if (!string.IsNullOrWhiteSpace(key))
            _http.DefaultRequestHeaders.Authorization = new("Bearer", key.Trim());
    }

    public Task<RunInfo> Submit(RunRequest request, CancellationToken cancellation)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(request, RunResults.Json);
        return body.Length <= ApiOptions.MostRequestBytes
            ? Call<RunInfo>(HttpMethod.Post, "runs", cancellation, new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } })
            : throw new InputException(new(request.Scenario.FileName), "", $"with its tables it is larger than a server's limit of {ApiOptions.MostRequestBytes >> 20} MB");
    }

    public Task<IReadOnlyList<RunInfo>> List(int count, CancellationToken cancellation) =>
        Call<IReadOnlyList<RunInfo>>(HttpMethod.Get, $"runs?last={count}", cancellation);

    public Task<RunInfo> Find(string run, CancellationToken cancellation) => Call<RunInfo>(HttpMethod.Get, PathOf(run), cancellation);

    public Task<RunRequest> Request(string run, CancellationToken cancellation) => Call<RunRequest>(HttpMethod.Get, $"{PathOf(run)}/request", cancellation);

    public Task<RunInfo> Cancel(string run, CancellationToken cancellation) => Call<RunInfo>(HttpMethod.Post, $"{PathOf(run)}/cancel", cancellation);

    public Task<RunInfo> Resume(string run, CancellationToken cancellation) => Call<RunInfo>(HttpMethod.Post, $"{PathOf(run)}/resume", cancellation);

    public async Task Delete(string run, CancellationToken cancellation) => (await Send(HttpMethod.Delete, PathOf(run), null, cancellation)).Dispose();

    public async Task Export(string run, string file, Stream output, CancellationToken cancellation)
    {
        using var response = await Send(HttpMethod.Get, $"{PathOf(run)}/files/{file}", null, cancellation);
        await using var body = await response.Content.ReadAsStreamAsync(cancellation);
        await body.CopyToAsync(output, cancellation);
    }

    // A route of its own, so that an older server refuses it and does not send everything.
    public async Task ExportFor(string party, string run, string file, Stream output, CancellationToken cancellation)
    {
        using var response = await Send(HttpMethod.Get, $"{PathOf(run)}/view/{file}?for={Uri.EscapeDataString(party)}", null, cancellation);
        await response.Content.CopyToAsync(output, cancellation);
    }

    public void Dispose() => _http.Dispose();

    private static string PathOf(string run) => run.Length > 0 && run.All(char.IsAsciiLetterOrDigit)
        ? $"runs/{run}"
        : throw new RefusedException(Refusal.NotFound, $"'{run}' is not a run's id; 'sca runs' lists them.");

    private async Task<T> Call<T>(HttpMethod method, string path, CancellationToken cancellation, HttpContent? body = null)
    {
        using var response = await Send(method, path, body, cancellation);
        return await Read<T>(response, cancellation);
    }

    private async Task<T> Read<T>(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            return await response.Content.ReadFromJsonAsync<T>(RunResults.Json, cancellation) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new IOException($"{_url} answered with status {(int)response.StatusCode}, but not as a coordinator does; check the address.");
        }
    }

    private async Task<HttpResponseMessage> Send(HttpMethod method, string path, HttpContent? body, CancellationToken cancellation)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(500, cancellation))
        {
            var mayRetry = method == HttpMethod.Get && _hasAnswered && clock.Elapsed < Outage;
            HttpResponseMessage response;
            try
            {
                using var request = new HttpRequestMessage(method, path) { Content = body };
                response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            }
            catch (Exception error) when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
            {
                if (mayRetry)
                    continue;
                throw new IOException($"No coordinator answers at {_url}: {error.Message}");
            }
            _hasAnswered |= response.IsSuccessStatusCode;
            if (response.IsSuccessStatusCode)
                return response;
            using (response)
            {
                if (!mayRetry || response.StatusCode < HttpStatusCode.InternalServerError)
                    throw AsException(response.StatusCode, await Read<ApiError>(response, cancellation));
            }
        }
    }

    private Exception AsException(HttpStatusCode status, ApiError error) => status switch
    {
        HttpStatusCode.BadRequest when error.Errors is { Count: > 0 } => new InputException(error.Errors),
        HttpStatusCode.NotFound when error.Message is not null => new RefusedException(Refusal.NotFound, error.Message),
        HttpStatusCode.Conflict => new RefusedException(Refusal.WrongStatus, error.Message),
        HttpStatusCode.TooManyRequests => new RefusedException(Refusal.Busy, error.Message),
        _ => new IOException($"{_url} answered with status {(int)status}. {error.Message}"),
    };
}
