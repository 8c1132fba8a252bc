using Microsoft.Playwright;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>The Chromium on the PATH, started once for the tests of a class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    /// <summary>The tests of this collection run one at a time, because WebGL in software takes a whole core.</summary>
    public const string Collection = "Browser";

    public const int PhoneWidth = 390;
    public const int DesktopWidth = 1280;

    private const float PatienceMs = 90_000;

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (folders.Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists) is not { } program)
        {
            return;
        }

        Assertions.SetDefaultExpectTimeout(PatienceMs);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args =
                [
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--use-angle=swiftshader",
                    "--enable-unsafe-swiftshader",
                ],
            }
        );
    }

    /// <summary>Opens a page in a fresh profile, or skips the test when there is no browser or no console.</summary>
    /// <param name="prepare">Runs before the page is loaded.</param>
    internal async Task<Tab> Open(string url, int width = 1100, Func<IPage, Task>? prepare = null)
    {
        Assert.SkipWhen(_browser is null, "There is no chromium on the PATH.");
        Assert.SkipUnless(Gateway.WebConsole.WebFiles.HasConsole, "The console was not built; that needs Node.js.");
        var page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 720 },
                ReducedMotion = ReducedMotion.Reduce,
            }
        );
        page.SetDefaultTimeout(PatienceMs);
        var tab = new Tab(page);
        page.Console += (_, message) => tab.Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => tab.Note(true, error);
        page.Context.Request += (_, request) =>
            tab.Note(
                new Uri(request.Url) is { Scheme: "http" or "https" } to && to.Authority != new Uri(url).Authority,
                request.Url
            );
        await (prepare?.Invoke(page) ?? Task.CompletedTask);
        await page.GotoAsync(url);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}
