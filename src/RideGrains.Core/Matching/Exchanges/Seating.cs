using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>Who sits with whom. Each rider points at their own cab's group and saving.</summary>
internal sealed class Seating(int riders)
{
    private readonly (Group Group, double Saving)[] _cabs = new (Group, double)[riders];

    public IEnumerable<Group> Groups => _cabs.Where((cab, rider) => cab.Group[0] == rider).Select(cab => cab.Group);

    public ref readonly (Group Group, double Saving) CabOf(int rider) => ref _cabs[rider];

    public void Seat(in Group group, double saving)
    {
        foreach (var rider in group.Members)
        {
            _cabs[rider] = (group, saving);
        }
    }
}
