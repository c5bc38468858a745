using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace SupplyChainAgents.Web;

/// <summary>Serves the page's files, which need no key.</summary>
internal static class WebPage
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly EntityTagHeaderValue Build = new($"\"{typeof(WebPage).Module.ModuleVersionId:N}\"");

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/", (HttpResponse response) => Send("index.html", response)).ExcludeFromDescription();
        app.MapGet("/page/{**path}", Send).ExcludeFromDescription();
    }

    private static IResult Send(string path, HttpResponse response)
    {
        if (Assets.Find($"page/{path}") is not { } bytes)
            return TypedResults.NotFound();
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.CacheControl = "no-cache";
        var type = Path.GetExtension(path) switch
        {
            ".html" => "text/html",
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/plain",
        };
        return TypedResults.Bytes(bytes, $"{type}; charset=utf-8", entityTag: Build);
    }
}
