using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc.Testing;

namespace NumLinAlg.Service.Tests;

public sealed class ServiceTests(WebApplicationFactory<Program> factory) : IClassFixture<WebApplicationFactory<Program>>
{
    [Fact]
    public async Task Least_squares_fits_a_line()
    {
        var (status, answer) = await Post("/least-squares", """{"a": [[1, 0], [1, 1], [1, 2]], "b": [6, 0, 0]}""");

        Assert.Equal(HttpStatusCode.OK, status);
        Assert.Equal(5, answer.GetProperty("x")[0].GetDouble(), 1e-13);
        Assert.Equal(-3, answer.GetProperty("x")[1].GetDouble(), 1e-13);
        Assert.Equal(2, answer.GetProperty("rank").GetInt32());
        Assert.Equal(Math.Sqrt(6), answer.GetProperty("residualNorm").GetDouble(), 1e-13);
    }

    [Fact]
    public async Task A_zero_matrix_still_gets_an_answer()
    {
        var (status, answer) = await Post("/least-squares", """{"a": [[0, 0], [0, 0]], "b": [3, 4]}""");

        Assert.Equal(HttpStatusCode.OK, status);
        Assert.Equal(0, answer.GetProperty("rank").GetInt32());
        Assert.Equal(5, answer.GetProperty("residualNorm").GetDouble(), 1e-13);
    }

    [Fact]
    public async Task The_log_likelihood_matches_the_closed_form()
    {
        // The covariance has determinant 3, and the two squared Mahalanobis distances are 2/3 and 2.
        var (_, answer) = await Post(
            "/log-likelihood", """{"mean": [1, 1], "covariance": [[2, 1], [1, 2]], "samples": [[2, 2], [2, 0]]}""");

        double expected = -2 * Math.Log(2 * Math.PI) - Math.Log(3) - 4.0 / 3;
        Assert.Equal(expected, answer.GetProperty("logLikelihood").GetDouble(), 1e-13);
    }

    [Theory]
    [InlineData("/least-squares", """{"a": [[1, 2], [3, 4]], "b": [1, 2, 3]}""", 400, "2×2")]
    [InlineData("/least-squares", """{"a": [[1, 2], [3]], "b": [1, 2]}""", 400, "Row 1")]
    [InlineData("/least-squares", """{"a": [[1], null], "b": [1, 2]}""", 400, "null")]
    [InlineData("/least-squares", """{"a": [["NaN"]], "b": [1]}""", 400, "NaN")]
    [InlineData("/least-squares", """{"a": [[1]]}""", 400, "'b' is missing")]
    [InlineData("/least-squares", """{"a": [[1], [true]]}""", 400, "$.a[1][0]")]
    [InlineData("/least-squares", """{"a": [[1e-300]], "b": [1e300]}""", 422, "range")]
    [InlineData("/log-likelihood", """{"mean": [0], "covariance": [[-1]], "samples": [[0]]}""", 422, "definite")]
    [InlineData("/log-likelihood", """{"mean": [0], "covariance": [[1]], "samples": [[0, 0]]}""", 400, "must be equal")]
    public async Task Bad_input_gets_problem_details_with_the_cause(string path, string body, int status, string cause)
    {
        using var response = await factory.CreateClient().PostAsync(path, Json(body));

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType.MediaType);
        var problem = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.Contains(cause, problem.GetProperty("detail").GetString());
    }

    [Fact]
    public async Task A_matrix_over_the_limit_is_refused()
    {
        using var strict = factory.WithWebHostBuilder(host => host.UseSetting("Limits:Entries", "3"));
        using var response = await strict.CreateClient()
            .PostAsync("/least-squares", Json("""{"a": [[1, 2], [3, 4]], "b": [1, 2]}"""));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("the limit is 3", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_body_over_the_limit_is_refused()
    {
        await using var app = ServiceHost.Build(["--urls", "http://127.0.0.1:0", "--Limits:BodyBytes", "10"]);
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var response = await client.PostAsync(
            $"{app.Urls.Single()}/least-squares", Json("""{"a": [[1]], "b": [1]}"""));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
    }

    [Fact]
    public async Task A_request_that_runs_out_of_time_is_cancelled()
    {
        using var hasty = factory.WithWebHostBuilder(host => host.UseSetting("Limits:Time", "00:00:00.001"));
        var a = Gallery.RandomNormal<double>(500, 500, seed: 1);
        using var response = await hasty.CreateClient()
            .PostAsJsonAsync("/least-squares", new LeastSquaresRequest(a, a.Row(0)));

        Assert.Equal(HttpStatusCode.GatewayTimeout, response.StatusCode);
    }

    [Fact]
    public void Both_calculations_pass_their_token_on()
    {
        var cancelled = new CancellationToken(canceled: true);
        var one = Matrix.Identity<double>(1);

        Assert.Throws<OperationCanceledException>(() => Endpoints.LeastSquares(new(one, [1]), new(), cancelled));
        Assert.Throws<OperationCanceledException>(
            () => Endpoints.LogLikelihood(new([0], one, one), new(), cancelled));
    }

    [Fact]
    public async Task The_health_check_shows_the_backend()
    {
        var health = await factory.CreateClient().GetFromJsonAsync<Health>("/health");

        Assert.Equal(new Health("Healthy", Backend.Current.LibraryName, Backend.MaxThreads), health);
    }

    [Fact]
    public async Task A_short_load_run_has_no_errors()
    {
        var output = new StringWriter();

        Assert.Equal(0, await LoadRun.RunAsync(["1", "32"], output));
        Assert.Matches(@"all +[1-9]\d* +\d+ +0 ", output.ToString());
    }

    private static StringContent Json(string body) => new(body, Encoding.UTF8, "application/json");

    private async Task<(HttpStatusCode Status, JsonElement Answer)> Post(string path, string body)
    {
        using var response = await factory.CreateClient().PostAsync(path, Json(body));
        return (response.StatusCode, await response.Content.ReadFromJsonAsync<JsonElement>());
    }
}
