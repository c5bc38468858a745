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

    /// <summary>By party, a key that opens only its own view of its own runs.</summary>
    public IReadOnlyDictionary<string, string> PartyKeys { get; init; } = new Dictionary<string, string>();

    /// <summary>From <c>SCA_LISTEN</c>, <c>SCA_API_KEY</c>, <c>SCA_PARTY_KEYS</c> and <c>SCA_ALLOWED_HOSTS</c>.</summary>
    public static ApiOptions FromEnvironment() => new(Setting("SCA_LISTEN") ?? DefaultListen, Setting("SCA_API_KEY"))
    {
        PartyKeys = PartyKeysIn(Setting("SCA_PARTY_KEYS") ?? ""),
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
        if (PartyKeys.Count > 0 && (Key is null || PartyKeys.Values.Append(Key).Distinct().Count() <= PartyKeys.Count))
            throw new InputException(new("SCA_PARTY_KEYS"), "", "SCA_API_KEY must be set too, and no two keys may be the same");
        return new(address, uri.Port);
    }

    private static Dictionary<string, string> PartyKeysIn(string list)
    {
        var keys = new Dictionary<string, string>();
        foreach (var entry in list.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] party, [_, ..] key] || !keys.TryAdd(party, key))
                throw new InputException(new("SCA_PARTY_KEYS"), "", "write it like North=KEY;South=KEY, with each party once");
        }
        return keys;
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
