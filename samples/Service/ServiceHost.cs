using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace NumLinAlg.Service;

/// <summary>
/// Puts the service together. NumLinAlg itself needs no set-up: all of this is ordinary ASP.NET Core.
/// </summary>
internal static class ServiceHost
{
    public static WebApplication Build(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
        builder.Services.AddSingleton(services =>
            services.GetRequiredService<IConfiguration>().GetSection("Limits").Get<Limits>() ?? new Limits());
        builder.Services.AddOptions<KestrelServerOptions>()
            .Configure<Limits>((server, limits) => server.Limits.MaxRequestBodySize = limits.BodyBytes);
        builder.Services.AddRequestTimeouts().AddOptions<RequestTimeoutOptions>()
            .Configure<Limits>((timeouts, limits) => timeouts.DefaultPolicy = new() { Timeout = limits.Time });
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.AddProblemDetails().AddExceptionHandler<InputProblems>();
        builder.Services.AddHealthChecks().AddCheck("backend", CheckBackend);

        var app = builder.Build();
        app.UseExceptionHandler();
        app.UseStatusCodePages();
        app.UseRequestTimeouts();
        app.MapPost("/least-squares", Endpoints.LeastSquares);
        app.MapPost("/log-likelihood", Endpoints.LogLikelihood);
        app.MapHealthChecks("/health", new HealthCheckOptions { ResponseWriter = WriteHealth });
        return app;
    }

    // The report names paths on the server, so it goes to the log and not to the client.
    private static HealthCheckResult CheckBackend() =>
        Backend.Current.IsAvailable ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(Backend.Report());

    private static Task WriteHealth(HttpContext context, HealthReport report) =>
        context.Response.WriteAsJsonAsync(new Health(
            report.Status.ToString(), Backend.Current.IsAvailable ? Backend.Current.LibraryName : "none",
            Backend.MaxThreads));
}
