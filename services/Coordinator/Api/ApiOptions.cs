using System.Net;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>Where the HTTP API listens and whom it answers.</summary>
/// <param name="Listen">Such as <c>http://127.0.0.1:8080</c>. Port 0 takes a free one.</param>
/// <param name="Key">If set, every call to the API must bring it.</param>
public sealed record ApiOptions(string Listen, string? Key)
{
    public const string DefaultListen = "http://127.0.0.1:8080";
    public const int MostRequestBytes = 128 << 20;

    /// <summary>Host names, besides those of this machine's loopback, under which clients reach the server.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>From <c>SCA_LISTEN</c>, <c>SCA_API_KEY</c> and <c>SCA_ALLOWED_HOSTS</c>.</summary>
    public static ApiOptions FromEnvironment() => new(Setting("SCA_LISTEN") ?? DefaultListen, Setting("SCA_API_KEY"))
    {
        AllowedHosts = Setting("SCA_ALLOWED_HOSTS")?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
    };

    /// <exception cref="InputException">The address is malformed, or is open to other machines without a key.</exception>
    public IPEndPoint Endpoint()
    {
        var place = new Place("--listen or SCA_LISTEN");
        if (!Uri.TryCreate(Listen, UriKind.Absolute, out var uri) || uri.Scheme != Uri.UriSchemeHttp || uri.PathAndQuery != "/"
            || !IPAddress.TryParse(uri.Host == "localhost" ? "127.0.0.1" : uri.IdnHost, out var address))
            throw new InputException(place, "", $"'{Listen}' is not an address to listen on; write it like {DefaultListen}");
        if (Key is null && !IPAddress.IsLoopback(address))
            throw new InputException(place, "", $"{Listen} can be reached from other machines, so it needs a key; set SCA_API_KEY, or listen on 127.0.0.1");
        return new(address, uri.Port);
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
