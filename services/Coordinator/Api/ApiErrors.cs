using System.Data.Common;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>The body of every answer that is not a success.</summary>
/// <param name="Errors">For a wrong scenario: each error with its place.</param>
public sealed record ApiError(string Message, IReadOnlyList<InputError> Errors);

internal static class ApiErrors
{
    public static async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && error is (InputException or RefusedException or BadHttpRequestException or DbException))
        {
            context.Response.Headers.ContentDisposition = default;
            await (error switch
            {
                InputException input => Write(context, StatusCodes.Status400BadRequest, input.Message, input.Errors),
                RefusedException { Reason: Refusal.NotFound } => Write(context, StatusCodes.Status404NotFound, error.Message),
                RefusedException { Reason: Refusal.Busy } => Write(context, StatusCodes.Status429TooManyRequests, error.Message),
                RefusedException => Write(context, StatusCodes.Status409Conflict, error.Message),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => TooLarge(context),
                BadHttpRequestException bad => Write(context, bad.StatusCode, (bad.InnerException as JsonException ?? error).Message),
                _ => Write(context, StatusCodes.Status503ServiceUnavailable, "The coordinator cannot reach its database; try again shortly."),
            });
        }
    }

    public static Task TooLarge(HttpContext context) =>
        Write(context, StatusCodes.Status413PayloadTooLarge, $"The request, tables included, is larger than the limit of {ApiOptions.MostRequestBytes >> 20} MB.");

    public static Task Write(HttpContext context, int status, string message, IReadOnlyList<InputError>? errors = null)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new ApiError(message, errors ?? []));
    }
}
