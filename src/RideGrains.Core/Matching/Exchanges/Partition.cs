using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>Who sits with whom. At first everyone rides alone.</summary>
internal sealed class Partition(int riders)
{
    private readonly ValuedGroup[] _cabs = [.. Enumerable.Range(0, riders).Select(ValuedGroup.Alone)];

    /// <summary>The cabs with more than one rider.</summary>
    public List<ValuedGroup> Shared => [.. _cabs.Where((cab, rider) => cab.Group.Size > 1 && cab.Group[0] == rider)];

    public double Saving => Shared.Sum(cab => cab.Saving);

    public ref readonly ValuedGroup CabOf(int rider) => ref _cabs[rider];

    public bool AreAlone(in Group group)
    {
        foreach (var rider in group.Members)
        {
            if (_cabs[rider].Group.Size > 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The caller seats anew whoever shared with these riders before.</summary>
    public void Seat(in ValuedGroup cab)
    {
        var group = cab.Group;
        foreach (var rider in group.Members)
        {
            _cabs[rider] = cab;
        }
    }
}
