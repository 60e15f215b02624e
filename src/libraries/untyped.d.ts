// These libraries ship no types, and are only passed on from here.
declare module 'raphael';
declare module 'wavedrom';
declare module 'wavedrom/*';
