using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;

namespace NumLinAlg.Service;

/// <summary>Answers a refusal of the input with problem details (RFC 9457) that carry its cause.</summary>
internal sealed partial class InputProblems(IProblemDetailsService problems) : IExceptionHandler
{
    public ValueTask<bool> TryHandleAsync(HttpContext context, Exception exception, CancellationToken cancellationToken)
    {
        int? status = exception switch
        {
            BadHttpRequestException request => request.StatusCode,
            ArgumentException => StatusCodes.Status400BadRequest,

            // Singular, not positive definite, no convergence, or out of range.
            ArithmeticException => StatusCodes.Status422UnprocessableEntity,
            _ => null,
        };
        if (status is null) return ValueTask.FromResult(false);

        context.Response.StatusCode = status.Value;
        string detail = exception.InnerException is JsonException json ? Describe(json) : exception.Message;
        return problems.TryWriteAsync(
            new() { HttpContext = context, ProblemDetails = { Status = status, Detail = detail } });
    }

    // A matrix says which of its rows or entries is wrong. The serializer's own messages name types of the server.
    private static string Describe(JsonException json)
    {
        // To the serializer a matrix is one value, so the path to an entry ends in the indices from that message.
        string indices = EntryIndices().Match(json.Message).Groups[1].Value;
        bool isFromSerializer = json.Message.Contains("Path: ", StringComparison.Ordinal);
        return $"The body is not the expected JSON, at {json.Path}{indices}." +
            (isFromSerializer ? "" : $" {json.Message}");
    }

    [GeneratedRegex(@"^Entry (\[\d+\]\[\d+\])")]
    private static partial Regex EntryIndices();
}
