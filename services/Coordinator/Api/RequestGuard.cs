using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>Keeps other web sites, and clients without the key, away from the API.</summary>
internal sealed class RequestGuard(ApiOptions options)
{
    private readonly byte[]? _keyHash = options.Key is null ? null : Hash(options.Key);
    private readonly Dictionary<string, byte[]> _partyKeyHashes = options.PartyKeys.ToDictionary(party => party.Key, party => Hash(party.Value));

    public Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (request.Path.StartsWithSegments("/health"))
            return next(context);

        // A site that points its own name at this machine would pass the browser's same-origin rule, but shows itself in the Host.
        if (!IsOurs(request.Host.Host, context.Connection.LocalIpAddress))
            return ApiErrors.Write(context, StatusCodes.Status403Forbidden, "This server does not answer to that host name; add it to SCA_ALLOWED_HOSTS.");
        if (request.Headers.Origin.Count > 0 && !IsSameOrigin(request))
            return ApiErrors.Write(context, StatusCodes.Status403Forbidden, "This server does not answer pages from other sites.");
        if (!request.Path.StartsWithSegments("/api"))
            return next(context);

        context.Response.Headers.CacheControl = "no-store";
        if (HasKey(request))
            return request.ContentLength > ApiOptions.MostRequestBytes ? ApiErrors.TooLarge(context) : next(context);
        if (_partyKeyHashes.FirstOrDefault(party => Brings(request, party.Value)).Key is { } caller)
        {
            context.Items[PartyRoutes.Caller] = caller;
            return PartyRoutes.IsOneOfThem(context)
                ? next(context)
                : ApiErrors.Write(context, StatusCodes.Status403Forbidden, $"This key sees only the view of {caller}; use sca show RUN --for with that name.");
        }
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return ApiErrors.Write(context, StatusCodes.Status401Unauthorized, "This server needs its API key: set SCA_API_KEY, or send Authorization: Bearer KEY.");
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static bool IsSameOrigin(HttpRequest request) =>
        request.Headers.Origin.ToString().Split("://") is ["http" or "https", var authority] && authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);

    private bool IsOurs(string host, IPAddress? local) =>
        options.AllowedHosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && (IPAddress.IsLoopback(address) || address.MapToIPv6().Equals(local?.MapToIPv6())));

    private bool HasKey(HttpRequest request) => _keyHash is null || Brings(request, _keyHash);

    private static bool Brings(HttpRequest request, byte[] keyHash) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var key] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(key), keyHash);
}
