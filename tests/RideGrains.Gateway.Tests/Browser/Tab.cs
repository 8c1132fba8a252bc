using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>A page, with its errors and its requests to other sites.</summary>
internal sealed record Tab(IPage Page) : IAsyncDisposable
{
    public ConcurrentQueue<string> Faults { get; } = [];

    /// <summary>The browser logs each call that fails, also one that the page expects to.</summary>
    public IEnumerable<string> FaultsBesidesFailedCalls =>
        Faults.Where(fault => !fault.StartsWith("Failed to load resource", StringComparison.Ordinal));

    public void Note(bool isFault, string what)
    {
        if (isFault)
        {
            Faults.Enqueue(what);
        }
    }

    public Task Shows(string selector, string text) => Assertions.Expect(Page.Locator(selector)).ToContainTextAsync(text);

    public Task Press(string button) => Click(AriaRole.Button, button);

    public Task Follow(string link) => Click(AriaRole.Link, link);

    public Task OpenTab(string name) => Click(AriaRole.Tab, name);

    public Task Type(string label, string text) => Page.GetByLabel(label, new() { Exact = true }).FillAsync(text);

    /// <summary>Saves a screenshot for a person to look at, if <c>RIDEGRAINS_SCREENSHOTS</c> names a folder.</summary>
    public async Task Photograph(string name)
    {
        if (Environment.GetEnvironmentVariable("RIDEGRAINS_SCREENSHOTS") is { Length: > 0 } folder)
        {
            var path = Path.Combine(folder, $"{name}-{Page.ViewportSize!.Width}.png");
            await Page.ScreenshotAsync(
                new()
                {
                    Path = path,
                    FullPage = true,
                    Animations = ScreenshotAnimations.Disabled,
                }
            );
        }
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();

    private Task Click(AriaRole role, string name) => Page.GetByRole(role, new() { Name = name, Exact = true }).ClickAsync();
}
