using System.Runtime.InteropServices;

namespace NumLinAlg.Benchmarks;

/// <summary>A Fortran routine with its arguments pinned and laid out, so that a call costs next to nothing.</summary>
internal sealed unsafe class BareCall
{
    private const int MostArguments = 28;

    private readonly string routine;
    private readonly nint entry;
    private readonly nint[] slots = new nint[MostArguments];
    private readonly int count;
    private readonly int[] status = [0];
    private readonly List<GCHandle> pins = [];
    private readonly List<(int Slot, Func<Array> Make)> perCall = [];

    public BareCall(string routine, nint entry, Argument[] arguments)
    {
        (this.routine, this.entry) = (routine, entry);
        List<(int Slot, Argument Argument)> workspaces = [];
        foreach (var argument in arguments)
        {
            if (argument.Make is not null) perCall.Add((count, argument.Make));
            if (argument.Allocate is not null) workspaces.Add((count, argument));
            slots[count++] = Pin(ReferenceEquals(argument, Info) ? status : argument.Data);
            if (argument.Allocate is not null) slots[count++] = Pin(new[] { -1 });
        }

        // gfortran expects the length of each character argument after the others.
        foreach (var _ in arguments.Where(argument => argument.Data is byte[])) slots[count++] = 1;

        if (workspaces.Count > 0) Call();
        foreach (var (slot, argument) in workspaces)
        {
            var workspace = argument.Allocate!(argument.Data);
            (slots[slot], slots[slot + 1]) = (Pin(workspace), Pin(new[] { workspace.Length }));
        }
    }

    ~BareCall() => pins.ForEach(pin => pin.Free());

    public void Invoke()
    {
        if (perCall.Count == 0)
        {
            Call();
            return;
        }

        int lasting = pins.Count;
        foreach (var (slot, make) in perCall) slots[slot] = Pin(make());
        Call();
        for (int i = lasting; i < pins.Count; i++) pins[i].Free();
        pins.RemoveRange(lasting, pins.Count - lasting);
    }

    private nint Pin(Array array)
    {
        pins.Add(GCHandle.Alloc(array, GCHandleType.Pinned));
        return pins[^1].AddrOfPinnedObject();
    }

    // The caller clears the stack in every 64-bit convention, so surplus arguments do no harm.
    private void Call()
    {
        var a = slots;
        if (count <= 6)
        {
            ((delegate* unmanaged<nint, nint, nint, nint, nint, nint, void>)entry)(a[0], a[1], a[2], a[3], a[4], a[5]);
        }
        else if (count <= 15)
        {
            ((delegate* unmanaged<
                nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, void>)entry)(
                a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13], a[14]);
        }
        else
        {
            ((delegate* unmanaged<
                nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint,
                nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, void>)entry)(
                a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13],
                a[14], a[15], a[16], a[17], a[18], a[19], a[20], a[21], a[22], a[23], a[24], a[25], a[26], a[27]);
        }

        if (status[0] != 0) Fail();
    }

    private void Fail() => throw new InvalidOperationException($"{routine} returned status {status[0]}.");
}
