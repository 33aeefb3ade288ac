// Shared by the lpsens packages, which are released together. Not part of the public contract.
export {};
