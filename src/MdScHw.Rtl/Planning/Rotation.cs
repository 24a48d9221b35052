namespace MdScHw.Rtl.Planning;

/// <summary>A wiring of a word: lane (k, x) takes lane ((k + Chain) mod C, (x + Lane) mod z).</summary>
internal readonly record struct Rotation(int Chain, int Lane);

/// <summary>The rotations of a word of some chains, each of so many lanes.</summary>
internal readonly record struct Rotations(int Chains, int Size)
{
    public int Count => Chains * Size;

    public Rotation this[int number] => new(number / Size, number % Size);

    public int NumberOf(Rotation rotation) => (rotation.Chain * Size) + rotation.Lane;

    public Rotation Sum(Rotation a, Rotation b) => new((a.Chain + b.Chain) % Chains, (a.Lane + b.Lane) % Size);

    public Rotation Difference(Rotation a, Rotation b) => Sum(a, new(Chains - b.Chain, Size - b.Lane));

    public Rotation Inverse(Rotation rotation) => Difference(default, rotation);

    public Rotation Times(Rotation unit, int amount) => new(unit.Chain * amount % Chains, unit.Lane * amount % Size);
}
