namespace RideGrains.Ledger;

/// <summary>One page of a list.</summary>
/// <param name="Items">The entries of this page.</param>
/// <param name="Next">The <c>cursor</c> of the next page; null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

public static class Page
{
    /// <param name="found">Up to one more than the limit, which shows that the list goes on.</param>
    /// <param name="cursorAfter">Gives the cursor of the page that starts after an entry.</param>
    public static Page<T> Of<T>(IReadOnlyList<T> found, int limit, Func<T, string> cursorAfter) =>
        found.Count > limit ? new([.. found.Take(limit)], cursorAfter(found[limit - 1])) : new(found, null);
}
